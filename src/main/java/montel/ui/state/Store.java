package montel.ui.state;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import montel.base.InputException;
import montel.colour.ColourKeys;
import montel.number.Decimal;
import montel.scene.Home;
import montel.scene.Key;
import montel.scene.Keys;
import montel.scene.ParsedScene;
import montel.scene.Scene;
import montel.script.Compilation;
import montel.script.Plane;
import montel.script.Script;
import org.jspecify.annotations.Nullable;

/**
 * Holds the page's one state, and tells subscribers of each change. A scene that comes from outside
 * goes through {@link #open}, which repairs it; the other methods trust the keys that they are
 * given.
 */
public final class Store {
  private final Function<String, Compilation> compiler;
  private final SceneHistory history;
  private final List<Key<?>> keys = new ArrayList<>(Keys.ALL);
  private final List<Consumer<State>> subscribers = new ArrayList<>();
  private final List<Runnable> openListeners = new ArrayList<>();
  private State state;

  /** The scene of the current history entry. It differs from the state's during a gesture. */
  private Scene recorded;

  public Store(Scene first, Function<String, Compilation> compiler, SceneHistory history) {
    this.compiler = compiler;
    this.history = history;
    keys.addAll(PageKeys.ALL);
    keys.addAll(ColourKeys.ALL);
    keys.addAll(Home.KEYS);
    Planes.VIEW_KEYS.forEach(key -> keys.add(key.named(Planes.OTHER + key.name())));
    Script script = compiler.apply(first.get(Keys.SCRIPT)).orThrow();
    state = new State(withPlane(first, script), script, null, "");
    recorded = state.scene();
  }

  public State state() {
    return state;
  }

  public Scene scene() {
    return state.scene();
  }

  public Compilation compile(String text) {
    return compiler.apply(text);
  }

  /** Has {@link #open} drop, with a notice, any bad value of these keys. */
  public void declare(List<? extends Key<?>> more) {
    keys.addAll(more);
  }

  /** Changes the scene as one step of the history, which includes any previews before it. */
  public void commit(Scene scene) {
    State next = resolve(scene);
    if (!next.scene().equals(recorded)) {
      recorded = next.scene();
      history.push(recorded);
    }
    publish(next);
  }

  /**
   * Shows a scene in the middle of a gesture, which must end with {@link #commit} or {@link
   * #revert}.
   */
  public void preview(Scene scene) {
    publish(resolve(scene));
  }

  /** Abandons the previews since the last step. */
  public void revert() {
    preview(recorded);
  }

  /** Changes the scene and the link, without a step in the history. */
  public void amend(Scene scene) {
    State next = resolve(scene);
    if (!isPreviewing() && !next.scene().equals(recorded)) {
      recorded = next.scene();
      history.replace(recorded);
    }
    publish(next);
  }

  /** Whether a gesture is under way. */
  public boolean isPreviewing() {
    return !state.scene().equals(recorded);
  }

  /**
   * Opens a whole scene from a file, an example or a link, as a step of the history. Bad keys are
   * dropped with a notice. A script with an error goes to the editor, and the last one stays drawn.
   */
  public void open(Scene scene) {
    open(new ParsedScene(scene, List.of()));
  }

  /** Opens a scene, and shows the parser's notices with any of its own. */
  public void open(ParsedScene parsed) {
    commit(repair(parsed));
    openListeners.forEach(Runnable::run);
  }

  /** Opens the scene of a history entry that the browser has moved to. */
  public void restore(ParsedScene parsed) {
    State next = resolve(repair(parsed));
    recorded = next.scene();
    publish(next);
    openListeners.forEach(Runnable::run);
  }

  /** Sets, or with null clears, the value of c that the Julia set follows. */
  public void hover(@Nullable Decimal c) {
    publish(new State(state.scene(), state.script(), c, state.dragged()));
  }

  /** Names the handle that is being dragged, or with "" none. */
  public void setDragged(String handle) {
    publish(new State(state.scene(), state.script(), state.hover(), handle));
  }

  /** Calls the subscriber now, and after every change. */
  public void subscribe(Consumer<State> subscriber) {
    subscribers.add(subscriber);
    deliver(subscriber);
  }

  /** Calls the subscriber with a part of the state: now, and whenever that part changes. */
  public <T> void watch(Function<State, T> part, Consumer<T> subscriber) {
    List<T> last = new ArrayList<>();
    subscribe(
        now -> {
          T value = part.apply(now);
          if (last.isEmpty() || !value.equals(last.get(0))) {
            last.clear();
            last.add(value);
            subscriber.accept(value);
          }
        });
  }

  /** Calls the listener after a whole scene is opened or restored. */
  public void onOpen(Runnable listener) {
    openListeners.add(listener);
  }

  private Scene repair(ParsedScene parsed) {
    history.clearNotices();
    ParsedScene valid = withValidScript(SceneLimits.trimmed(parsed).checked(keys));
    Script script = resolve(valid.scene()).script();
    ParsedScene repaired =
        new ParsedScene(Defaults.only(valid.scene(), script), valid.notices())
            .checked(script.parameters().stream().map(Defaults::key).toList());
    if (!repaired.notices().isEmpty()) {
      history.showError(String.join("\n", repaired.notices()));
    }
    return Home.framedIfBare(repaired.scene(), script);
  }

  private ParsedScene withValidScript(ParsedScene parsed) {
    Scene scene = parsed.scene();
    String text = scene.get(Keys.SCRIPT);
    if (scene.has(Keys.SCRIPT) && compiler.apply(text).script() != null) {
      return parsed;
    }
    List<String> notices = new ArrayList<>(parsed.notices());
    if (scene.has(Keys.SCRIPT)) {
      notices.add("The script has an error, so the picture is drawn by the script before it.");
      scene = scene.has(PageKeys.DRAFT) ? scene : scene.with(PageKeys.DRAFT, text);
    }
    return new ParsedScene(scene.with(Keys.SCRIPT, scene().get(Keys.SCRIPT)), notices);
  }

  private State resolve(Scene scene) {
    String text = scene.get(Keys.SCRIPT);
    boolean same = text.equals(scene().get(Keys.SCRIPT));
    Script script = same ? state.script() : compiler.apply(text).orThrow();
    State next = new State(withPlane(scene, script), script, null, state.dragged());
    boolean hovering = same && next.follows() && next.shows(Plane.PARAMETER);
    return hovering ? new State(next.scene(), script, state.hover(), state.dragged()) : next;
  }

  private static Scene withPlane(Scene scene, Script script) {
    boolean chosen = scene.has(Keys.PLANE) && script.plane() == Plane.PARAMETER;
    return scene.with(Keys.PLANE, chosen ? scene.get(Keys.PLANE) : script.plane());
  }

  private void publish(State next) {
    if (!next.equals(state)) {
      state = next;
      List.copyOf(subscribers).forEach(this::deliver);
    }
  }

  private void deliver(Consumer<State> subscriber) {
    try {
      subscriber.accept(state);
    } catch (InputException e) {
      history.showError(String.valueOf(e.getMessage()));
    }
  }
}
