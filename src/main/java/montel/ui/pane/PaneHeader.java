package montel.ui.pane;

import montel.scene.Keys;
import montel.scene.Numbers;
import montel.scene.Scene;
import montel.script.Plane;
import montel.ui.dom.Controls;
import montel.ui.dom.Dom;
import montel.ui.dom.Icons;
import montel.ui.dom.TextField;
import montel.ui.state.PageKeys;
import montel.ui.state.Planes;
import montel.ui.state.State;
import montel.ui.state.Store;
import org.teavm.jso.dom.html.HTMLElement;

/**
 * A pane's name, the button that gives it the whole window, and in the dynamical plane the value of
 * c.
 */
final class PaneHeader {
  private PaneHeader() {}

  static HTMLElement build(Plane plane, Store store, Controls controls) {
    HTMLElement title = Dom.text("h2", "", Planes.title(plane));
    HTMLElement header = Dom.element("div", "pane-header card", title);
    if (plane == Plane.DYNAMICAL) {
      HTMLElement parameter = Dom.element("div", "parameter", field(store).element(), pin(store));
      header.appendChild(controls.when(State::hasParameter, parameter));
    }
    Runnable toggle = () -> store.commit(toggled(store.state(), plane));
    HTMLElement expand =
        Dom.iconButton(Icons.EXPAND, "Show only the " + Planes.name(plane), toggle);
    HTMLElement split = Dom.iconButton(Icons.SPLIT, "Show both planes", toggle);
    Plane other = Planes.opposite(plane);
    Dom.on(expand, "click", event -> split.focus());
    Dom.on(split, "click", event -> expand.focus());
    Dom.append(
        header,
        controls.when(state -> state.shows(other), expand),
        controls.when(state -> state.hasParameter() && !state.shows(other), split));
    return header;
  }

  /** The scene with a plane alone if both are on show, and otherwise with both. */
  static Scene toggled(State state, Plane plane) {
    Scene view = state.view(plane);
    return state.shows(Planes.opposite(plane))
        ? view.with(PageKeys.PANES, PageKeys.Panes.ONE)
        : view.without(PageKeys.PANES);
  }

  private static TextField field(Store store) {
    TextField field =
        new TextField(
            "c", text -> store.commit(store.state().pinned(TextField.read(Keys.point("c"), text))));
    store.watch(State::c, c -> field.show(Numbers.format(c)));
    store.watch(state -> state.script().parameterName(), field::relabel);
    return field;
  }

  private static HTMLElement pin(Store store) {
    HTMLElement pin =
        Dom.iconButton(
            Icons.PIN,
            "Pin c",
            () -> {
              State state = store.state();
              store.commit(
                  state.follows()
                      ? state.pinned(state.c())
                      : state.scene().with(PageKeys.FOLLOW, true));
            });
    store.watch(
        State::follows,
        follows -> {
          Dom.press(pin, !follows);
          pin.setTitle(follows ? "Pin c" : "Unpin c, so that the Julia set follows the pointer");
        });
    return pin;
  }
}
