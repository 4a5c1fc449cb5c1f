package montel.ui.instruments;

import montel.dynamics.path.ParameterPath;
import montel.scene.Scene;
import montel.script.Plane;
import montel.ui.dom.Debouncer;
import montel.ui.dom.Dom;
import montel.ui.state.PageKeys;
import montel.ui.state.State;
import montel.ui.state.Store;
import org.teavm.jso.dom.html.HTMLElement;
import org.teavm.jso.dom.html.HTMLInputElement;

/** Moves c along the path: by a slider, or by itself. */
final class PathPlayer {
  private static final int STEPS = 240;
  private static final int STEP_MS = 40;

  private final Store store;
  private final HTMLInputElement slider = Dom.input("range");
  private final HTMLElement play = Dom.button("Play", this::toggle);
  private final Debouncer next = new Debouncer(STEP_MS, this::advance);

  PathPlayer(Store store) {
    this.store = store;
    slider.setAttribute("max", String.valueOf(STEPS));
    slider.setValue("0");
    Dom.on(
        slider,
        "input",
        event -> {
          halt();
          store.preview(moved());
        });
    Dom.on(slider, "change", event -> store.commit(moved()));
    store.watch(state -> state.scene().get(ParameterPath.KEY), path -> halt());
    store.onOpen(this::halt);
  }

  HTMLElement element() {
    return Dom.element("div", "paired", Dom.labelled("Position", slider), play);
  }

  private int position() {
    return Integer.parseInt(slider.getValue());
  }

  /** The scene with c at the slider's position, and its Julia set on show. */
  private Scene moved() {
    State state = store.state();
    Scene scene =
        state.pinned(state.scene().get(ParameterPath.KEY).at((double) position() / STEPS));
    return state.shows(Plane.DYNAMICAL) ? scene : scene.without(PageKeys.PANES);
  }

  private void toggle() {
    if (next.isWaiting()) {
      finish();
      return;
    }
    slider.setValue(String.valueOf(position() % STEPS));
    Dom.write(play, "Pause");
    next.restart();
  }

  private void advance() {
    slider.setValue(String.valueOf(position() + 1));
    if (position() < STEPS) {
      store.preview(moved());
      next.restart();
    } else {
      finish();
    }
  }

  private void finish() {
    halt();
    store.commit(moved());
  }

  private void halt() {
    next.cancel();
    Dom.write(play, "Play");
  }
}
