package montel.ui.pane.overlay;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import montel.dynamics.Finding;
import montel.dynamics.Instrument;
import montel.dynamics.orbit.Orbit;
import montel.number.Decimal;
import montel.platform.InstrumentTasks;
import montel.platform.Task;
import montel.scene.Scene;
import montel.ui.PageContext;
import montel.ui.dom.Debouncer;
import montel.ui.state.OrbitQuery;
import montel.ui.state.State;
import org.jspecify.annotations.Nullable;

/**
 * Keeps one orbit up with the state. A quick orbit is left to finish, so that a dragged one is seen
 * to move.
 */
public final class OrbitTracker {
  private static final Orbit NONE = new Orbit(List.of(), List.of());
  private static final int GRACE_MS = 250;

  private final PageContext context;
  private final List<Runnable> listeners = new ArrayList<>();
  private final Debouncer overdue = new Debouncer(GRACE_MS, this::abandon);
  private @Nullable OrbitQuery wanted;
  private @Nullable OrbitQuery started;
  private @Nullable Task task;
  private Orbit orbit = NONE;

  /**
   * @param query gives the orbit to show in a state, or null for none
   */
  OrbitTracker(PageContext context, Function<State, @Nullable OrbitQuery> query) {
    this.context = context;
    context.store().subscribe(state -> want(query.apply(state)));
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

  private void want(@Nullable OrbitQuery query) {
    if (Objects.equals(query, wanted)) {
      return;
    }
    wanted = query;
    if (query == null) {
      abandon();
    } else if (task == null) {
      start();
    } else {
      overdue.start();
    }
  }

  private void abandon() {
    if (task != null) {
      task.cancel();
    }
    finish(NONE);
  }

  private void start() {
    started = wanted;
    OrbitQuery query = wanted;
    if (query == null) {
      return;
    }
    Scene scene = query.scene();
    if (query.seed() != null) {
      follow(scene, query.seed());
    } else if (context.store().state().hasParameter()) {
      task = context.engine().criticalOrbit(scene, this::finish, this::fail);
    } else {
      task =
          InstrumentTasks.ask(
              context.engine(),
              Instrument.CRITICAL_POINTS,
              scene,
              Scene.EMPTY,
              found -> followFirst(scene, found),
              this::fail);
    }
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
    overdue.cancel();
    task = null;
    orbit = result;
    if (!Objects.equals(wanted, started)) {
      start();
    }
    listeners.forEach(Runnable::run);
  }
}
