package montel.ui.pane.input;

import java.util.ArrayList;
import java.util.List;
import montel.ui.dom.Dom;
import org.jspecify.annotations.Nullable;
import org.teavm.jso.dom.html.HTMLElement;

/** The selected tool, if there is one. Escape deselects it. */
public final class Tools {
  private final List<Runnable> listeners = new ArrayList<>();
  private final HTMLElement hint = Dom.element("p", "");
  private final HTMLElement banner =
      Dom.element("div", "notice", hint, Dom.button("Done", () -> select(null)));
  private @Nullable Tool current;

  public Tools(HTMLElement notices) {
    banner.setHidden(true);
    notices.appendChild(banner);
  }

  public @Nullable Tool current() {
    return current;
  }

  /** Selects a tool, or with null none. */
  public void select(@Nullable Tool tool) {
    current = tool;
    hint.setTextContent(tool == null ? "" : tool.hint());
    banner.setHidden(tool == null);
    listeners.forEach(Runnable::run);
  }

  public void toggle(Tool tool) {
    select(current == tool ? null : tool);
  }

  /** Calls the listener now, and whenever another tool is selected. */
  public void onChange(Runnable listener) {
    listeners.add(listener);
    listener.run();
  }

  /** A button that selects the tool, and looks pressed while it is selected. */
  public HTMLElement button(String label, Tool tool) {
    HTMLElement button = Dom.button(label, () -> toggle(tool));
    onChange(() -> Dom.press(button, current == tool));
    return button;
  }
}
