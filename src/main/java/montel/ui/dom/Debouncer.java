package montel.ui.dom;

import org.teavm.jso.browser.Window;

/** Runs an action after a delay, which each {@link #restart} begins again. */
public final class Debouncer {
  private final int milliseconds;
  private final Runnable action;
  private int timer;

  public Debouncer(int milliseconds, Runnable action) {
    this.milliseconds = milliseconds;
    this.action = action;
  }

  /** Starts the wait, or starts it again. */
  public void restart() {
    cancel();
    timer = Window.setTimeout(this::flush, milliseconds);
  }

  /** Starts the wait, unless it has started already. */
  public void start() {
    if (!isWaiting()) {
      restart();
    }
  }

  public void cancel() {
    Window.clearTimeout(timer);
    timer = 0;
  }

  /** Runs the action now, if it is waiting. */
  public void flush() {
    if (isWaiting()) {
      cancel();
      action.run();
    }
  }

  public boolean isWaiting() {
    return timer != 0;
  }
}
