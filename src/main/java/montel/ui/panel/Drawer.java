package montel.ui.panel;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import montel.ui.dom.Dom;
import org.teavm.jso.dom.html.HTMLElement;

/** The side panel of settings and instruments, in sections that fold away. */
public final class Drawer {
  private final HTMLElement element;
  private final List<Consumer<Boolean>> listeners = new ArrayList<>();

  public Drawer(HTMLElement element) {
    this.element = element;
  }

  /** Adds a folded section after the others, and returns its body, which stacks its children. */
  public HTMLElement section(String title) {
    HTMLElement body = Dom.element("div", "stack");
    element.appendChild(Dom.element("details", "section", Dom.text("summary", "", title), body));
    return body;
  }

  /** Opens the drawer at the section with this body. */
  public void reveal(HTMLElement body) {
    HTMLElement section = (HTMLElement) body.getParentNode();
    show(true);
    Dom.toggle(section, "open", true);
    section.scrollIntoView();
  }

  public boolean isOpen() {
    return !element.isHidden();
  }

  public void toggle() {
    show(!isOpen());
  }

  public void show(boolean open) {
    element.setHidden(!open);
    listeners.forEach(listener -> listener.accept(open));
  }

  /** Calls the listener now, and whenever the drawer opens or closes. */
  public void onToggle(Consumer<Boolean> listener) {
    listeners.add(listener);
    listener.accept(isOpen());
  }
}
