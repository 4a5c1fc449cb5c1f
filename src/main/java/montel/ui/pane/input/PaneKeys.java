package montel.ui.pane.input;

import montel.scene.Scene;
import montel.ui.dom.Debouncer;
import montel.ui.dom.Dom;
import montel.ui.pane.Viewport;
import montel.ui.state.Store;
import org.jspecify.annotations.Nullable;
import org.teavm.jso.dom.events.KeyboardEvent;

/** The keys that move about in a pane. A run of repeats is one step of the history. */
public final class PaneKeys {
  private final Viewport viewport;
  private final Store store;
  private final Actions actions;
  private final Debouncer rest;

  public PaneKeys(Viewport viewport, Store store, Actions actions) {
    this.viewport = viewport;
    this.store = store;
    this.actions = actions;
    rest = new Debouncer(300, () -> store.commit(store.scene()));
  }

  /** Returns whether the key meant something. */
  public boolean press(KeyboardEvent event) {
    if (event.getKey().equals("Enter") && Dom.matches(event.getTarget(), "canvas")) {
      actions.click(viewport.spot(viewport.camera().middle()));
      return true;
    }
    Scene view = moved(event.getKey(), event.isShiftKey() ? 0.01 : 0.125);
    if (view != null && event.isRepeat()) {
      store.preview(view);
      rest.restart();
    } else if (view != null) {
      store.commit(view);
    }
    return view != null;
  }

  private @Nullable Scene moved(String key, double step) {
    return switch (key) {
      case "ArrowLeft" -> viewport.shifted(-step, 0);
      case "ArrowRight" -> viewport.shifted(step, 0);
      case "ArrowUp" -> viewport.shifted(0, step);
      case "ArrowDown" -> viewport.shifted(0, -step);
      case "+", "=" -> viewport.zoomed(2);
      case "-", "_" -> viewport.zoomed(0.5);
      case "0", "Home" -> viewport.camera().home();
      default -> null;
    };
  }
}
