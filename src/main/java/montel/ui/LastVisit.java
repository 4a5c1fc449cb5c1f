package montel.ui;

import java.util.List;
import montel.scene.Keys;
import montel.scene.Link;
import montel.scene.ParsedScene;
import montel.ui.dom.Debouncer;
import montel.ui.dom.Dom;
import montel.ui.dom.LocalStorage;
import montel.ui.dom.Notices;
import montel.ui.state.State;
import montel.ui.state.Store;
import org.teavm.jso.browser.Window;

/** Remembers the scene, and offers it again to someone who comes back without a link. */
final class LastVisit {
  private static final String KEY = "montel.scene";

  private LastVisit() {}

  /** Greets a visitor who came without a link: with the last scene, or else with a hint. */
  static void greet(Store store, Notices notices) {
    String stored = LocalStorage.read(KEY);
    ParsedScene parsed = Link.read(stored, List.of());
    if (!parsed.scene().has(Keys.SCRIPT)) {
      notices.info(
          "Click the Mandelbrot set to pin a Julia set, and the Julia set to draw an orbit.");
    } else if (!parsed.scene().equals(store.scene())) {
      notices.offer(
          "The scene of your last visit is still here.", "Reopen", () -> store.open(parsed));
    }
  }

  /** Stores the scene from its first change on. */
  static void remember(Store store) {
    Debouncer save = new Debouncer(500, () -> LocalStorage.write(KEY, Link.write(store.scene())));
    store.watch(State::scene, scene -> save.restart());
    save.cancel();
    Dom.on(Window.current(), "pagehide", event -> save.flush());
  }
}
