package montel.engine;

import java.util.function.Consumer;
import montel.base.InputException;
import montel.dynamics.Finding;
import montel.dynamics.Instrument;
import montel.dynamics.orbit.Orbit;
import montel.engine.port.Message.RunTask;
import montel.engine.port.Message.TaskDone;
import montel.engine.port.Ports;
import montel.number.Decimal;
import montel.render.RenderRequest;
import montel.scene.Scene;
import montel.scene.Setup;
import montel.script.Compilation;
import montel.script.Script;

/**
 * The engine behind the page and the JavaScript API. Any number of pictures share its workers.
 * After {@link #close}, starting any work throws InputException.
 */
public final class Engine {
  public static final int MAX_WORKERS = 64;

  /** The most pixels in one picture, at 28 bytes each. Larger pictures are drawn in strips. */
  public static final int MAX_PIXELS = 4096 * 8192;

  private static final String CLOSED = "The engine is closed.";

  private final Ports ports;
  private final Scheduler scheduler;
  private final TaskQueue tasks;
  private boolean closed;

  /** Starts so many workers for pictures. The engine can be used before they have loaded. */
  public Engine(Ports ports, int workers) {
    this.ports = ports;
    scheduler = new Scheduler(ports, workers);
    tasks = new TaskQueue(ports);
  }

  public Ports ports() {
    return ports;
  }

  /** Calls back once: when every worker has loaded, or with the reason why one could not. */
  public void whenStarted(Runnable onStarted, Consumer<String> onFailure) {
    scheduler.whenStarted(onStarted, onFailure);
  }

  /** A script's mistakes are diagnostics, not exceptions. The last few results are cached. */
  public Compilation compile(String script) {
    return ScriptCache.compile(script);
  }

  /** The scene's script. Throws InputException with its first error. */
  public Script script(Scene scene) {
    return ScriptCache.of(scene);
  }

  /** Starts a picture. Throws InputException for a bad script, scene or size. */
  public Rendering render(RenderRequest request, RenderListener listener) {
    requireOpen();
    Setup setup =
        ScriptCache.setup(request.scene(), request.width(), request.height(), request.spanRows());
    if (request.width() * request.height() > MAX_PIXELS) {
      throw new InputException(
          "The size is past the limit of "
              + MAX_PIXELS
              + " pixels in one picture: draw it in strips.");
    }
    return scheduler.start(request, setup, listener);
  }

  /**
   * Follows a seed in the scene's dynamical plane, for at most the scene's iterations, or further
   * if the limit is automatic and the orbit then finishes. The scene's span says how exact to be.
   */
  public Task orbit(
      Scene scene, Decimal seed, Consumer<Orbit> onOrbit, Consumer<String> onFailure) {
    return run(Tasks.orbit(scene, seed), done -> onOrbit.accept(Tasks.readOrbit(done)), onFailure);
  }

  /** The orbit that the parameter plane follows at the scene's chosen parameter. */
  public Task criticalOrbit(Scene scene, Consumer<Orbit> onOrbit, Consumer<String> onFailure) {
    return run(
        Tasks.criticalOrbit(scene), done -> onOrbit.accept(Tasks.readOrbit(done)), onFailure);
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
        Tasks.probe(scene, height, index, point),
        done -> onValue.accept(Tasks.readPoint(done.text())),
        onFailure);
  }

  /** Starts an instrument's search, at the precision of the scene's view. */
  public Task search(
      Instrument instrument,
      Scene scene,
      Scene arguments,
      Consumer<Finding> onFinding,
      Consumer<String> onFailure) {
    return run(
        Tasks.search(instrument, scene, arguments),
        done -> onFinding.accept(Finding.decode(done.text())),
        onFailure);
  }

  /** Fails whatever is under way and ends the workers. */
  public void close() {
    closed = true;
    scheduler.close(CLOSED);
    tasks.close(CLOSED);
  }

  private Task run(RunTask request, Consumer<TaskDone> onDone, Consumer<String> onFailure) {
    requireOpen();
    return tasks.add(request, onDone, onFailure);
  }

  private void requireOpen() {
    if (closed) {
      throw new InputException(CLOSED);
    }
  }
}
