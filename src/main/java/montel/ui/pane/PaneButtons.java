package montel.ui.pane;

import java.util.function.Supplier;
import montel.scene.Scene;
import montel.ui.dom.Dom;
import montel.ui.dom.Icons;
import montel.ui.pane.input.Tool;
import montel.ui.pane.input.Tools;
import montel.ui.state.Store;
import org.teavm.jso.dom.html.HTMLElement;

/** The buttons that zoom, pan and reset a pane. */
final class PaneButtons {
  private static final double STEP = 0.25;

  private final Store store;

  private PaneButtons(Store store) {
    this.store = store;
  }

  static HTMLElement build(Viewport viewport, Store store, Tools tools, Tool boxZoom) {
    PaneButtons buttons = new PaneButtons(store);
    HTMLElement box = Dom.iconButton(Icons.BOX, "Zoom to a box", () -> tools.toggle(boxZoom));
    tools.onChange(() -> Dom.press(box, tools.current() == boxZoom));
    HTMLElement arrows =
        Dom.element(
            "div",
            "pan-buttons",
            buttons.move(Icons.LEFT, "Pan left", () -> viewport.shifted(-STEP, 0)),
            buttons.move(Icons.UP, "Pan up", () -> viewport.shifted(0, STEP)),
            buttons.move(Icons.DOWN, "Pan down", () -> viewport.shifted(0, -STEP)),
            buttons.move(Icons.RIGHT, "Pan right", () -> viewport.shifted(STEP, 0)));
    return Dom.element(
        "div",
        "pane-buttons card",
        arrows,
        box,
        buttons.move(Icons.HOME, "Reset view", () -> viewport.camera().home()),
        buttons.move(Icons.MINUS, "Zoom out", () -> viewport.zoomed(0.5)),
        buttons.move(Icons.PLUS, "Zoom in", () -> viewport.zoomed(2)));
  }

  private HTMLElement move(String icon, String label, Supplier<Scene> view) {
    return Dom.iconButton(icon, label, () -> store.commit(view.get()));
  }
}
