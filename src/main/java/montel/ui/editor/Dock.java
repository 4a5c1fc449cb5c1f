package montel.ui.editor;

import montel.ui.dom.Dom;
import montel.ui.dom.Icons;
import montel.ui.dom.LocalStorage;
import org.teavm.jso.dom.html.HTMLElement;

/** Moves the script's card from over the picture to a column beside it, and remembers which. */
final class Dock {
  private static final String KEY = "montel.docked";
  private static final String DOCKED = "data-docked";

  private final HTMLElement card;
  private final HTMLElement button = Dom.iconButton(Icons.DOCK, "Dock the script", this::toggle);

  private Dock(HTMLElement card) {
    this.card = card;
  }

  static HTMLElement button(HTMLElement card) {
    Dock dock = new Dock(card);
    dock.button.getClassList().add("dock");
    dock.show(LocalStorage.read(KEY).equals("1"));
    return dock.button;
  }

  private void toggle() {
    show(!card.hasAttribute(DOCKED));
    LocalStorage.write(KEY, card.hasAttribute(DOCKED) ? "1" : "0");
  }

  private void show(boolean docked) {
    Dom.toggle(card, DOCKED, docked);
    Dom.press(button, docked);
  }
}
