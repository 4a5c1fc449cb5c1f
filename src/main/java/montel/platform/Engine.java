package montel.platform;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import montel.base.InputException;
import montel.dynamics.orbit.Orbit;
import montel.number.Decimal;
import montel.render.RenderRequest;
import montel.scene.Grid;
import montel.scene.Scene;
import montel.scene.Setup;
import montel.script.Compilation;
import org.teavm.jso.JSBody;

/** The engine behind the page and the JavaScript API. Any number of pictures share its workers. */
public final class Engine {
  public static final int MAX_WORKERS = 64;

  /**
   * The most pixels in one rendering, each of which takes 28 bytes. Larger pictures go in strips.
   */
  public static final int MAX_PIXELS = 4096 * 8192;

  private static final int WATCH_MS = 500;
  private static final String CLOSED = "The engine is closed.";

  private final List<WorkerLink> workers = new ArrayList<>();
  private final List<Rendering> active = new ArrayList<>();
  private final TaskQueue tasks = new TaskQueue();
  private final TimeSlicer turns = new TimeSlicer(this::step);
  private Consumer<String> onStarted = failure -> {};
  private int renderings;

  /**
   * Ticks of silence after which a busy worker counts as dead; doubled each time, lest it was not.
   */
  private int patience = 6;

  private boolean watching;
  private boolean closed;

  /** Starts one worker per core. The engine can be used at once. */
  public Engine() {
    this(Math.min(MAX_WORKERS, cores()));
  }

  public Engine(int workerCount) {
    for (int i = 0; i < workerCount; i++) {
      WorkerLink worker = new WorkerLink(this::receive, this::lose);
      worker.start();
      workers.add(worker);
    }
  }

  /** Calls back with "" once every worker has loaded, or with the reason why one could not. */
  void whenStarted(Consumer<String> listener) {
    onStarted = listener;
  }

  /** Never throws. The last few results are remembered. */
  public Compilation compile(String script) {
    return ScriptCache.compile(script);
  }

  /** Starts a picture. Throws InputException, naming the cause, for a bad script, scene or size. */
  public Rendering render(RenderRequest request, RenderListener listener) {
    requireOpen();
    Scene scene = request.scene();
    Setup setup =
        Setup.of(
            scene,
            ScriptCache.of(scene),
            Grid.of(scene, request.width(), request.height(), request.spanRows()));
    if (request.width() * request.height() > MAX_PIXELS) {
      throw new InputException(
          "The size is past the limit of "
              + MAX_PIXELS
              + " pixels in one picture: draw it in strips.");
    }
    Rendering rendering =
        new Rendering(++renderings, request, setup, listener, workers, this::activate);
    activate(rendering);
    return rendering;
  }

  /**
   * Follows a seed in the scene's dynamical plane, for at most the scene's iterations. The scene's
   * span sets the precision.
   */
  public Task orbit(
      Scene scene, Decimal seed, Consumer<Orbit> onOrbit, Consumer<String> onFailure) {
    return run(
        Tasks.ORBIT,
        scene,
        Scene.EMPTY.with(Tasks.POINT, seed),
        reply -> onOrbit.accept(Tasks.readOrbit(reply)),
        onFailure);
  }

  /** The orbit that the parameter plane follows at the scene's chosen parameter. */
  public Task criticalOrbit(Scene scene, Consumer<Orbit> onOrbit, Consumer<String> onFailure) {
    return run(
        Tasks.CRITICAL_ORBIT,
        scene,
        Scene.EMPTY,
        reply -> onOrbit.accept(Tasks.readOrbit(reply)),
        onFailure);
  }

  /**
   * Runs the script's probe with this index at a point of the scene's plane. It fails if the
   * reported value is not finite.
   *
   * @param height of the picture, in pixels, which fixes the script's {@code pixel}
   */
  public Task probe(
      Scene scene,
      int height,
      int index,
      Decimal point,
      Consumer<Decimal> onValue,
      Consumer<String> onFailure) {
    return run(
        Tasks.PROBE,
        scene,
        Scene.EMPTY.with(Tasks.POINT, point).with(Tasks.INDEX, index).with(Tasks.HEIGHT, height),
        reply -> onValue.accept(Tasks.readPoint(reply.text())),
        onFailure);
  }

  /** Runs one of the {@link Tasks} off the main thread. A bad scene or argument is a failure. */
  public Task run(
      String name,
      Scene scene,
      Scene arguments,
      Consumer<Reply> onReply,
      Consumer<String> onFailure) {
    requireOpen();
    JsRecord message =
        JsRecord.create()
            .putText("kind", "task")
            .putText("name", name)
            .put("scene", JsRecord.of(scene))
            .put("arguments", JsRecord.of(arguments));
    return tasks.add(message, onReply, onFailure);
  }

  /** Fails whatever is under way and ends the workers. */
  public void close() {
    closed = true;
    List.copyOf(active).forEach(rendering -> rendering.fail(CLOSED));
    active.clear();
    tasks.close(CLOSED);
    workers.forEach(WorkerLink::stop);
    turns.close();
  }

  private void requireOpen() {
    if (closed) {
      throw new InputException(CLOSED);
    }
  }

  private void activate(Rendering rendering) {
    if (!active.contains(rendering)) {
      active.add(rendering);
    }
    turns.wake();
    watch();
  }

  private boolean step() {
    boolean worked = false;
    for (Rendering rendering : List.copyOf(active)) {
      boolean wasOver = rendering.isOver();
      if (rendering.step() || wasOver != rendering.isOver()) {
        worked = true;
      } else if (wasOver) {
        active.remove(rendering);
      }
    }
    return worked;
  }

  private void receive(WorkerLink worker, JsRecord message) {
    if (message.has("ready")) {
      if (workers.stream().allMatch(WorkerLink::isReady)) {
        started("");
      }
      return;
    }
    for (Rendering rendering : List.copyOf(active)) {
      if (rendering.id() == message.whole("id")) {
        rendering.receive(worker, message);
      }
    }
    turns.wake();
  }

  private void lose(WorkerLink worker, String cause) {
    started(cause);
    List.copyOf(active).forEach(rendering -> rendering.lose(worker, cause));
    turns.wake();
  }

  private void started(String failure) {
    Consumer<String> listener = onStarted;
    onStarted = later -> {};
    listener.accept(failure);
  }

  /** A worker that is killed sends no event, but a busy one speaks several times a second. */
  private void watch() {
    if (!watching && !active.isEmpty()) {
      watching = true;
      TimeSlicer.after(WATCH_MS, this::checkWorkers);
    }
  }

  private void checkWorkers() {
    for (WorkerLink worker : workers) {
      if (worker.tick(active.stream().anyMatch(rendering -> rendering.awaits(worker))) > patience) {
        patience *= 2;
        worker.die("a worker stopped answering.");
      }
    }
    watching = false;
    watch();
  }

  @JSBody(script = "return navigator.hardwareConcurrency || 2;")
  private static native int cores();
}
