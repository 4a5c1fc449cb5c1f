package montel.ui.dom;

import org.teavm.jso.JSBody;
import org.teavm.jso.dom.html.HTMLDocument;
import org.teavm.jso.dom.html.HTMLElement;

/** A modal dialog with a title and a close button. Escape, or a click outside it, closes it too. */
public final class Dialog {
  private final HTMLElement body = Dom.element("div", "dialog-body");
  private final HTMLElement element;
  private boolean pressedOutside;

  public Dialog(String title) {
    HTMLElement heading = Dom.text("h2", "", title);
    HTMLElement head =
        Dom.element(
            "div", "dialog-head", heading, Dom.iconButton(Icons.CLOSE, "Close", this::close));
    element =
        Dom.element("dialog", "dialog", head, body).withAttr("aria-labelledby", Dom.id(heading));
    Dom.on(
        element, "pointerdown", event -> pressedOutside = Dom.matches(event.getTarget(), "dialog"));
    Dom.on(
        element,
        "click",
        event -> {
          if (pressedOutside && Dom.matches(event.getTarget(), "dialog")) {
            close();
          }
        });
    HTMLDocument.current().getBody().appendChild(element);
  }

  /** The dialog itself. The class "wide" gives it most of the window. */
  public HTMLElement element() {
    return element;
  }

  /** Where the content goes. It scrolls. */
  public HTMLElement body() {
    return body;
  }

  public void open() {
    showModal(element);
  }

  public void close() {
    hide(element);
  }

  /** Calls the listener however the dialog is closed. */
  public void onClose(Runnable listener) {
    Dom.on(element, "close", event -> listener.run());
  }

  @JSBody(params = "dialog", script = "if (!dialog.open) dialog.showModal();")
  private static native void showModal(HTMLElement dialog);

  @JSBody(params = "dialog", script = "dialog.close();")
  private static native void hide(HTMLElement dialog);
}
