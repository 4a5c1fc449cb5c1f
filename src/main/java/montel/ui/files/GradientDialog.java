package montel.ui.files;

import montel.colour.ColourKeys;
import montel.formats.Opened;
import montel.ui.dom.Dialog;
import montel.ui.dom.Dom;
import montel.ui.state.Store;
import org.teavm.jso.dom.html.HTMLElement;

/** Lets the user pick one of the gradients in a file. */
final class GradientDialog {
  private final Store store;
  private final Dialog dialog = new Dialog("Choose a gradient");

  GradientDialog(Store store) {
    this.store = store;
    dialog.onClose(() -> dialog.body().clear());
  }

  void open(Opened file) {
    HTMLElement list = Dom.element("div", "gradients");
    for (int i = 0; i < file.choices().size(); i++) {
      list.appendChild(button(file, i));
    }
    dialog.body().clear().appendChild(list);
    dialog.open();
  }

  private HTMLElement button(Opened file, int index) {
    Opened.Choice choice = file.choices().get(index);
    HTMLElement strip = Dom.element("span", "gradient");
    strip
        .getStyle()
        .setProperty("background", choice.parsed().scene().get(ColourKeys.PALETTE).css());
    String title = choice.title().isEmpty() ? "Gradient " + (index + 1) : choice.title();
    Runnable pick =
        () -> {
          dialog.close();
          store.open(file.applyTo(store.scene(), index));
        };
    return Dom.button("", pick).withChild(strip).withChild(Dom.text("span", "", title));
  }
}
