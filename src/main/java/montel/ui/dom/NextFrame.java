package montel.ui.dom;

import org.teavm.jso.browser.Window;

/** Runs an action before the next frame is shown, once however often it is asked for. */
public final class NextFrame {
  private final Runnable action;
  private boolean requested;

  public NextFrame(Runnable action) {
    this.action = action;
  }

  public void request() {
    if (!requested) {
      requested = true;
      Window.requestAnimationFrame(
          time -> {
            requested = false;
            action.run();
          });
    }
  }
}
