package montel.ui.pane;

import montel.engine.Rendering;
import montel.scene.Keys;
import montel.scene.Numbers;
import montel.scene.Scene;
import montel.scene.Setup;
import montel.ui.dom.Debouncer;
import montel.ui.dom.Dom;
import montel.ui.state.Digits;
import montel.ui.state.TimeLeft;
import org.teavm.jso.browser.Performance;
import org.teavm.jso.dom.html.HTMLElement;

/**
 * A pane's span and iteration limit; and on a long render its progress and the time left, with a
 * button to stop it.
 */
public final class StatusLine {
  /** A render that ends sooner than this shows no progress. The time left is renewed as often. */
  private static final int QUIET_MS = 400;

  /** Every picture has a thin rim of undecided pixels, which is not worth a mention. */
  private static final double MIN_UNDECIDED = 0.01;

  private enum RenderStatus {
    BUSY,
    FINISHED,
    STOPPED
  }

  private final HTMLElement pane;
  private final HTMLElement summary = Dom.element("p", "status card");
  private final HTMLElement messageText = Dom.element("span", "").withAttr("role", "status");
  private final HTMLElement estimate = Dom.element("span", "");
  private final HTMLElement bar = Dom.element("progress", "").withAttr("aria-label", "Drawing");
  private final HTMLElement button;
  private final HTMLElement work;
  private final Debouncer slow = new Debouncer(QUIET_MS, this::showProgress);
  private final TimeLeft timeLeft = new TimeLeft();
  private RenderStatus status = RenderStatus.FINISHED;
  private Scene view = Scene.EMPTY;

  /** The picture's limit, or 0 until it has one. */
  private int limit;

  private double undecided;

  StatusLine(HTMLElement pane, Runnable stop, Runnable resume) {
    this.pane = pane;
    button = Dom.button("Stop", () -> (isBusy() ? stop : resume).run());
    work = Dom.element("div", "status work card", messageText, bar, estimate, button);
    enter(RenderStatus.FINISHED);
  }

  void appendTo(HTMLElement parent) {
    Dom.append(parent, work, summary);
  }

  void describe(Scene shown) {
    view = shown;
    String span = Numbers.format(Digits.significant(view.get(Keys.SPAN), 2)).replace('-', '−');
    boolean isPinned = view.has(Keys.ITERATIONS);
    Dom.write(
        summary,
        ("Span "
                + span
                + " · "
                + Digits.grouped(isPinned || limit == 0 ? Setup.iterations(view) : limit))
            + (isPinned ? " iterations, pinned" : " iterations")
            + (undecided < MIN_UNDECIDED
                ? ""
                : " · " + Math.round(100 * undecided) + "% undecided"));
  }

  /**
   * Shows the picture's limit, or with 0 the scene's, and the share that is known to be undecided.
   */
  public void describeLimit(int iterations, double undecidedShare) {
    if (iterations != limit || undecidedShare != undecided) {
      limit = iterations;
      undecided = undecidedShare;
      describe(view);
    }
  }

  public boolean isBusy() {
    return status == RenderStatus.BUSY;
  }

  public boolean isStopped() {
    return status == RenderStatus.STOPPED;
  }

  /** The picture is out of date, and a rendering will start. */
  public void waiting() {
    if (!isBusy()) {
      enter(RenderStatus.BUSY);
    }
  }

  public void started() {
    waiting();
    showShare(0);
    slow.restart();
  }

  /** Shows how far a rendering is, and what the engine says of it, such as why it is slow. */
  public void progress(Rendering rendering) {
    if (!isBusy()) {
      return;
    }
    String activity = "";
    if (rendering.isSharp()) {
      activity = "Smoothing the edges";
      showShare(rendering.sampleBuffer().antialiasedShare());
    } else if (rendering.isLimitSettled()) {
      showShare(rendering.progress());
    } else {
      // How many surveys that takes, and what the picture then costs, cannot be foreseen.
      activity = "Choosing the iteration limit";
    }
    say(rendering.status().isEmpty() ? activity : rendering.status());
  }

  /** A preview is shown, so there is no long wait to report. */
  public void previewed() {
    enter(RenderStatus.BUSY);
  }

  public void finished() {
    enter(RenderStatus.FINISHED);
  }

  public void stopped() {
    failed("Stopped. The picture is not finished.");
  }

  public void failed(String message) {
    enter(RenderStatus.STOPPED);
    say(message);
  }

  private void enter(RenderStatus next) {
    status = next;
    slow.cancel();
    say("");
    pane.setAttribute("aria-busy", String.valueOf(isBusy()));
    work.setHidden(!isStopped());
    bar.setHidden(isStopped());
    estimate.setHidden(true);
    Dom.write(button, isStopped() ? "Resume" : "Stop");
  }

  private void showProgress() {
    work.setHidden(false);
    String text = timeLeft.describe(Performance.now());
    Dom.write(estimate, text);
    estimate.setHidden(text.isEmpty());
    slow.restart();
  }

  private void showShare(double share) {
    timeLeft.note(Performance.now(), share);
    if (share > 0) {
      bar.setAttribute("value", String.valueOf(share));
    } else {
      bar.removeAttribute("value");
      estimate.setHidden(true);
    }
  }

  private void say(String message) {
    Dom.write(messageText, message);
    messageText.setHidden(message.isEmpty());
  }
}
