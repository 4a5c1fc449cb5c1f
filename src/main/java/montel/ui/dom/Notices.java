package montel.ui.dom;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.teavm.jso.browser.Window;
import org.teavm.jso.dom.html.HTMLElement;

/** Short messages over the picture. Line breaks in them are kept. */
public final class Notices {
  private static final int MAX_SHOWN = 3;
  private static final int INFO_MS = 7000;
  private static final int OFFER_MS = 30_000;

  private final HTMLElement list;
  private final Map<String, HTMLElement> shown = new LinkedHashMap<>();

  public Notices(HTMLElement list) {
    this.list = list;
  }

  /** A message that goes away by itself. */
  public void info(String message) {
    removeLater(message, add(message, "notice"), INFO_MS);
  }

  /** A message with a button, such as "Undo". */
  public void offer(String message, String label, Runnable action) {
    HTMLElement notice = add(message, "notice");
    Runnable accept =
        () -> {
          remove(message);
          action.run();
        };
    notice.insertBefore(Dom.button(label, accept), notice.getLastChild());
    removeLater(message, notice, OFFER_MS);
  }

  /** A failure or a loss, which stays until it is dismissed. */
  public void error(String message) {
    add(message, "notice error").setAttribute("role", "alert");
  }

  public void clear() {
    List.copyOf(shown.keySet()).forEach(this::remove);
  }

  /** Puts text on the clipboard, and says whether that worked. */
  public void copy(String what, String text) {
    Downloads.copy(
        text,
        () -> info("Copied " + what + "."),
        () -> error("The browser did not allow " + what + " to be copied."));
  }

  private HTMLElement add(String message, String classes) {
    remove(message);
    if (shown.size() == MAX_SHOWN) {
      remove(shown.keySet().iterator().next());
    }
    HTMLElement dismiss = Dom.iconButton(Icons.CLOSE, "Dismiss", () -> remove(message));
    HTMLElement notice = Dom.element("div", classes, Dom.text("p", "", message), dismiss);
    shown.put(message, notice);
    list.appendChild(notice);
    return notice;
  }

  private void removeLater(String message, HTMLElement notice, int milliseconds) {
    Window.setTimeout(
        () -> {
          if (Dom.matches(notice, ":hover, :focus-within")) {
            removeLater(message, notice, INFO_MS);
          } else if (notice.getParentNode() != null) {
            remove(message);
          }
        },
        milliseconds);
  }

  private void remove(String message) {
    HTMLElement notice = shown.remove(message);
    if (notice != null) {
      notice.delete();
    }
  }
}
