package montel.ui.panel;

import montel.ui.dom.Dom;
import montel.ui.dom.Icons;
import org.teavm.jso.dom.html.HTMLElement;

/** The bar of commands along the top. On a narrow screen they show only their icons. */
public final class Toolbar {
  private final HTMLElement commands;

  public Toolbar(HTMLElement commands) {
    this.commands = commands;
  }

  /** Adds a command after the others, and returns its button. The icon is as in {@link Icons}. */
  public HTMLElement add(String icon, String label, Runnable action) {
    HTMLElement button = Dom.iconButton(icon, label, action).withChild(Dom.text("span", "", label));
    button.setClassName("button quiet command");
    commands.appendChild(button);
    return button;
  }
}
