package montel.ui.editor;

import java.util.List;
import montel.maps.TypedMap;
import montel.scene.Keys;
import montel.ui.dom.Dom;
import montel.ui.state.PageKeys;
import montel.ui.state.Store;
import org.teavm.jso.dom.html.HTMLElement;

/** Under a typed map: what was worked out, the choice of one orbit, and the way to its cdScript. */
final class MapWorking {
  private final Store store;
  private final HTMLElement element = Dom.element("div", "map-working");

  private MapWorking(Store store) {
    this.store = store;
  }

  static HTMLElement build(Store store) {
    MapWorking working = new MapWorking(store);
    // While the editor holds other text, the line would describe a map that is not there.
    store.watch(
        state -> state.scene().has(PageKeys.DRAFT),
        isStale -> Dom.toggle(working.element, "inert", isStale));
    store.watch(state -> state.scene().get(Keys.SCRIPT), text -> working.show());
    return working.element;
  }

  private void show() {
    TypedMap map = store.state().script().map();
    element.clear().setHidden(map == null);
    if (map == null) {
      return;
    }
    element.appendChild(Dom.text("p", "", map.explanation()));
    element.appendChild(button("Write as a script", map.script()));
    List<String> orbits = map.orbits();
    for (int number = 0; orbits.size() > 1 && number <= orbits.size(); number++) {
      String label = number == 0 ? "Follow all" : "Only " + orbits.get(number - 1);
      HTMLElement choice = button(label, map.following(number));
      Dom.press(choice, number == map.followed());
      element.appendChild(choice);
    }
  }

  /** Replaces the text, as one step of the history, and keeps the views. */
  private HTMLElement button(String label, String text) {
    return Dom.button(label, () -> store.commit(store.scene().with(Keys.SCRIPT, text)));
  }
}
