package montel.ui.instruments;

import montel.ui.dom.Dom;
import org.teavm.jso.JSBody;
import org.teavm.jso.dom.html.HTMLElement;

/** A progress bar with a button to cancel, and a place for why the work failed. */
final class ProgressBar {
  private final HTMLElement bar = Dom.element("progress", "");
  private final HTMLElement running;
  private final HTMLElement problem = Dom.element("p", "problem").withAttr("role", "alert");
  private final HTMLElement element;
  private Runnable cancel = () -> {};

  ProgressBar(String label) {
    bar.setAttribute("aria-label", label);
    running = Dom.element("div", "working", bar, Dom.button("Cancel", this::stop));
    element = Dom.element("div", "", running, problem);
    end("");
  }

  HTMLElement element() {
    return element;
  }

  /** Shows that work is under way, which the action cancels. */
  void start(Runnable action) {
    end("");
    cancel = action;
    bar.removeAttribute("value");
    running.setHidden(false);
    element.setHidden(false);
    bringIntoView(element);
  }

  void advance(double share) {
    bar.setAttribute("value", String.valueOf(share));
  }

  /** Cancels any work under way. */
  void stop() {
    cancel.run();
    end("");
  }

  /** The message says why the work failed, and is empty if it did not. */
  void end(String message) {
    cancel = () -> {};
    running.setHidden(true);
    Dom.write(problem, message);
    element.setHidden(message.isEmpty());
    bringIntoView(element);
  }

  /** Scrolls no further than it must. A hidden element scrolls nothing. */
  @JSBody(params = "element", script = "element.scrollIntoView({block: 'nearest'});")
  static native void bringIntoView(HTMLElement element);
}
