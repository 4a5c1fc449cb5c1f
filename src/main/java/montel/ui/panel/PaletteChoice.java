package montel.ui.panel;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import montel.colour.ColourKeys;
import montel.colour.Palette;
import montel.ui.dom.Dom;
import montel.ui.state.Store;
import org.teavm.jso.dom.html.HTMLElement;

/** A button for each palette, showing its colours. The last imported palette joins them. */
final class PaletteChoice {
  private final HTMLElement element =
      Dom.element("div", "palettes").withAttr("role", "group").withAttr("aria-label", "Palette");
  private final Map<Palette, HTMLElement> buttons = new LinkedHashMap<>();
  private final Store store;

  PaletteChoice(Store store) {
    this.store = store;
    Palette.BUILT_IN.forEach(this::add);
    store.watch(
        state -> state.scene().entries().getOrDefault(ColourKeys.PALETTE.name(), ""),
        text -> show(store.scene().get(ColourKeys.PALETTE)));
  }

  HTMLElement element() {
    return element;
  }

  private void show(Palette chosen) {
    if (!buttons.containsKey(chosen)) {
      for (Palette palette : List.copyOf(buttons.keySet())) {
        if (!Palette.BUILT_IN.contains(palette)) {
          Objects.requireNonNull(buttons.remove(palette)).delete();
        }
      }
      add(chosen);
    }
    buttons.forEach((palette, button) -> Dom.press(button, palette.equals(chosen)));
  }

  private void add(Palette palette) {
    HTMLElement colours = Dom.element("span", "gradient");
    colours.getStyle().setProperty("background", palette.css());
    HTMLElement button =
        Dom.button(
            palette.title(), () -> store.commit(store.scene().with(ColourKeys.PALETTE, palette)));
    buttons.put(palette, button.withChild(colours));
    element.appendChild(button);
  }
}
