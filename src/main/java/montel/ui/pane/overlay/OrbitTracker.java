package montel.ui.pane.overlay;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import montel.dynamics.Finding;
import montel.dynamics.Instrument;
import montel.dynamics.orbit.Orbit;
import montel.engine.Task;
import montel.number.Decimal;
import montel.scene.Scene;
import montel.ui.PageContext;
import montel.ui.dom.Dom;
import montel.ui.state.LatestRequest;
import montel.ui.state.OrbitQuery;
import montel.ui.state.State;
import org.jspecify.annotations.Nullable;

/** Keeps one orbit up to date with the state. */
public final class OrbitTracker {
  private static final Orbit NONE = new Orbit(List.of(), List.of());

  /** How long a superseded orbit may go on, so that a dragged one is seen to move. */
  private static final int GRACE_MS = 250;

  private final PageContext context;
  private final List<Runnable> listeners = new ArrayList<>();
  private final LatestRequest requests =
      new LatestRequest(action -> Dom.after(GRACE_MS, action), () -> show(NONE));
  private @Nullable OrbitQuery wanted;
  private @Nullable Task task;
  private Orbit orbit = NONE;

  /**
   * @param query gives the orbit to show in a state, or null for none
   */
  OrbitTracker(PageContext context, Function<State, @Nullable OrbitQuery> query) {
    this.context = context;
    context.store().subscribe(state -> update(query.apply(state)));
  }

  /** The latest result, which has no points if there is no orbit. */
  public Orbit orbit() {
    return orbit;
  }

  /** Calls the listener now, and whenever the orbit changes. */
  public void onChange(Runnable listener) {
    listeners.add(listener);
    listener.run();
  }

  private void update(@Nullable OrbitQuery query) {
    if (Objects.equals(query, wanted)) {
      return;
    }
    wanted = query;
    if (query == null) {
      requests.cancel();
      show(NONE);
    } else {
      requests.submit(() -> start(query));
    }
  }

  /** Returns what cancels the work, which may be two tasks in a row. */
  private Runnable start(OrbitQuery query) {
    Scene scene = query.scene();
    if (query.seed() != null) {
      follow(scene, query.seed());
    } else if (context.store().state().hasParameter()) {
      task = context.engine().criticalOrbit(scene, this::finish, this::fail);
    } else {
      task =
          context
              .engine()
              .search(
                  Instrument.CRITICAL_POINTS,
                  scene,
                  Scene.EMPTY,
                  found -> followFirst(scene, found),
                  this::fail);
    }
    return () -> Objects.requireNonNull(task).cancel();
  }

  /** With no parameter plane to name a critical point, the one nearest to 0 is taken. */
  private void followFirst(Scene scene, Finding critical) {
    if (critical.points().isEmpty()) {
      fail(critical.summary());
    } else {
      follow(scene, critical.points().get(0));
    }
  }

  private void follow(Scene scene, Decimal seed) {
    task = context.engine().orbit(scene, seed, this::finish, this::fail);
  }

  private void fail(String message) {
    context.notices().error("The orbit could not be computed. " + message);
    finish(NONE);
  }

  private void finish(Orbit result) {
    requests.finished();
    show(result);
  }

  private void show(Orbit result) {
    orbit = result;
    listeners.forEach(Runnable::run);
  }
}
