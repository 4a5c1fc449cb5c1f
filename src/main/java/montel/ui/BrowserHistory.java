package montel.ui;

import java.util.ArrayList;
import java.util.List;
import montel.scene.Link;
import montel.scene.Scene;
import montel.ui.dom.Debouncer;
import montel.ui.dom.Dom;
import montel.ui.dom.Notices;
import montel.ui.state.SceneHistory;
import montel.ui.state.Store;
import org.teavm.jso.JSBody;
import org.teavm.jso.browser.History;
import org.teavm.jso.browser.Location;
import org.teavm.jso.browser.Performance;
import org.teavm.jso.browser.Window;

/**
 * Keeps the scene in the address, one history entry for each step, so that the page's Back and
 * Forward are the browser's own. Each entry's state is its number, from 0.
 */
final class BrowserHistory implements SceneHistory {
  /**
   * Browsers refuse more than 100 writes in 10 seconds. This allows a burst of 45, then 5 a second.
   */
  private static final int BURST = 45;

  private static final int WRITE_INTERVAL_MS = 200;

  private final Notices notices;
  private final Debouncer later = new Debouncer(WRITE_INTERVAL_MS, this::write);
  private final List<Runnable> listeners = new ArrayList<>();
  private Scene pending = Scene.EMPTY;
  private boolean pendingIsStep;
  private int entry = Math.max(0, entryNumber());
  private int lastEntry = entry;

  /** A leaky bucket: the time at which the writes so far have drained, at one per interval. */
  private double drainedAt;

  BrowserHistory(Notices notices) {
    this.notices = notices;
  }

  /** Opens the address's scene in the store: now, if it has one, and whenever the browser moves. */
  void follow(Store store) {
    Dom.on(Window.current(), "popstate", event -> arrive(store));
    Dom.on(Window.current(), "beforeunload", event -> later.flush());
    load(store);
  }

  static boolean hasScene() {
    return Location.current().getHash().contains("=");
  }

  /** The page's address, holding a scene. */
  static String address(Scene scene) {
    Location location = Location.current();
    return location.getProtocol()
        + "//"
        + location.getHost()
        + location.getPathName()
        + location.getSearch()
        + "#"
        + Link.write(scene);
  }

  @Override
  public void push(Scene scene) {
    pendingIsStep = true;
    replace(scene);
  }

  @Override
  public void replace(Scene scene) {
    pending = scene;
    if (drainedAt - Performance.now() < BURST * WRITE_INTERVAL_MS) {
      write();
    } else {
      later.start();
    }
  }

  @Override
  public void showError(String message) {
    notices.error(message);
  }

  @Override
  public void clearNotices() {
    notices.clear();
  }

  boolean canGo(int steps) {
    return steps < 0
        ? entry > 0 && allows("canGoBack", true)
        : allows("canGoForward", entry < lastEntry);
  }

  void go(int steps) {
    later.flush();
    if (canGo(steps)) {
      History.current().go(steps);
    }
  }

  /** Calls the listener now, and whenever {@link #canGo} may have changed. */
  void onChange(Runnable listener) {
    listeners.add(listener);
    listener.run();
  }

  private void arrive(Store store) {
    later.cancel();
    pendingIsStep = false;
    // An entry with no number is new: the user has followed a link, or edited the address.
    boolean isNew = entryNumber() < 0;
    entry = isNew ? entry + 1 : entryNumber();
    lastEntry = isNew ? entry : Math.max(entry, lastEntry);
    load(store);
  }

  private void load(Store store) {
    if (hasScene()) {
      store.restore(Link.read(Location.current().getHash(), List.of()));
    }
    replace(store.scene());
    listeners.forEach(Runnable::run);
  }

  private void write() {
    later.cancel();
    drainedAt = Math.max(drainedAt, Performance.now()) + WRITE_INTERVAL_MS;
    String link = Link.write(pending);
    if (link.length() > Link.MAX_LENGTH) {
      notices.error("The text is too long for a link, so a reload would lose it.");
    } else if (writeEntry(pendingIsStep, pendingIsStep ? entry + 1 : entry, "#" + link)
        && pendingIsStep) {
      lastEntry = ++entry;
    }
    pendingIsStep = false;
    listeners.forEach(Runnable::run);
  }

  @JSBody(script = "return Number.isInteger(history.state) ? history.state : -1;")
  private static native int entryNumber();

  @JSBody(
      params = {"name", "otherwise"},
      script = "return window.navigation ? navigation[name] : otherwise;")
  private static native boolean allows(String name, boolean otherwise);

  @JSBody(
      params = {"step", "number", "url"},
      script =
          "try { history[step ? 'pushState' : 'replaceState'](number, '', url); return true; }"
              + " catch (e) { return false; }")
  private static native boolean writeEntry(boolean step, int number, String url);
}
