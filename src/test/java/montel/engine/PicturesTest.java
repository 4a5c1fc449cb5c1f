package montel.engine;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import montel.base.InputException;
import montel.engine.port.Message.Heartbeat;
import montel.number.Complex;
import montel.render.Rectangle;
import montel.render.RenderRequest;
import montel.scene.Keys;
import montel.scene.Scene;
import montel.scene.Setup;
import montel.script.Pixel;
import org.junit.jupiter.api.Test;

/** Scheduling pictures, and recovering from lost workers, in simulated time. */
class PicturesTest {
  private static final int WIDTH = 32;
  private static final int HEIGHT = 24;
  private static final Scene QUADRATIC = power(2);

  private final Simulation simulation = new Simulation();

  @Test
  void theWorkersShareAPictureWhoseCountsAreTheInterpreters() {
    WatchedPicture picture = new Watched(simulation.engine(2), QUADRATIC).await();
    assertArrayEquals(interpreted(QUADRATIC), picture.counts());
    int[] image = new int[WIDTH * HEIGHT];
    picture.rendering.image().read(0, image, image.length);
    assertArrayEquals(picture.rendering.pixels(), image);
    simulation.runUntilIdle();
    for (FakeWorker worker : simulation.workers) {
      assertEquals(1, worker.compilations);
      assertEquals(0, worker.host.allocations(), "linear memory still held");
    }
  }

  @Test
  void theWorkersFollowARisingLimit() {
    // Most columns finish at once, and the last few after 1,100 iterations.
    Scene scene =
        Scene.EMPTY
            .with(Keys.SCRIPT, "iterate z + 1 until re(z) > 1100 or re(z) < 0.2.")
            .with("re", "-3")
            .with("im", "0.01");

    Engine engine = simulation.engine(2);
    WatchedPicture picture = new Watched(engine, scene).await();
    assertEquals(4000, picture.rendering.limit());
    assertArrayEquals(interpreted(scene.with(Keys.ITERATIONS, 4000)), picture.counts());
    simulation.runUntilIdle();
    simulation.workers.forEach(worker -> assertEquals(0, worker.host.allocations()));
  }

  @Test
  void aSecondViewCompilesNothingAndRecyclesTheJobBuffers() {
    Engine engine = simulation.engine(1);
    new Watched(engine, QUADRATIC).await();
    int buffers = simulation.buffers;
    int jobs = simulation.jobs;
    new Watched(engine, QUADRATIC.with("re", "0.3")).await();
    assertEquals(1, simulation.workers.get(0).compilations);
    assertTrue(simulation.jobs - jobs > 8);
    assertEquals(1, simulation.buffers - buffers, "only the image is new");
  }

  @Test
  void picturesCancelledWhileTheWorkerIsBusyAreNeverCompiled() {
    Engine engine = simulation.engine(1);
    simulation.compileMs = 400;
    simulation.runFor(100);
    for (int degree = 3; degree < 9; degree++) {
      Watched aborted = new Watched(engine, power(degree));
      simulation.runFor(50);
      aborted.rendering.cancel();
    }
    new Watched(engine, QUADRATIC).await();
    assertEquals(2, simulation.workers.get(0).compilations, "the first and the last");
  }

  @Test
  void aCancelDuringALongCompilationDelaysTheNextPictureOnlyBriefly() {
    Engine engine = simulation.engine(1);
    simulation.compileMs = 10_000;
    Watched aborted = new Watched(engine, power(3));
    simulation.runFor(700);
    simulation.compileMs = 20;
    aborted.rendering.cancel();
    new Watched(engine, RenderRequest.of(QUADRATIC, 1, 1)).await().counts();
    assertTrue(simulation.time() < 700 + 300, simulation.time() + " ms");
  }

  @Test
  void aCompilationThatTheNextPictureNeedsGoesOnAfterACancel() {
    Engine engine = simulation.engine(1);
    simulation.compileMs = 10_000;
    Watched aborted = new Watched(engine, QUADRATIC);
    simulation.runFor(700);
    aborted.rendering.cancel();
    new Watched(engine, QUADRATIC.with("re", "0.3")).await().counts();
    assertEquals(1, simulation.workers.size());
  }

  @Test
  void aCompilationForAnotherPictureGoesOnAfterACancel() {
    Engine engine = simulation.engine(1);
    simulation.kernelCallMs = () -> 100;
    Watched aborted = new Watched(engine, QUADRATIC);
    simulation.runFor(700);
    simulation.compileMs = 2000;
    Watched wanted = new Watched(engine, RenderRequest.of(power(3), 1, 1));
    simulation.runFor(300);
    assertNull(aborted.outcome);
    aborted.rendering.cancel();
    wanted.await().counts();
    assertEquals(1, simulation.workers.size());
  }

  @Test
  void aCancelStopsTheWorkerAndFreesItsMemory() {
    simulation.kernelCallMs = () -> 100;
    Watched picture = new Watched(simulation.engine(1), QUADRATIC);
    simulation.runFor(300);
    FakeWorker worker = simulation.workers.get(0);
    assertTrue(worker.host.allocations() > 0);
    picture.rendering.cancel();
    double busyUntil = worker.clock.time();
    simulation.runUntilIdle();
    assertEquals(busyUntil, worker.clock.time(), 50);
    assertEquals(0, worker.host.allocations());
    assertNull(picture.outcome);
  }

  @Test
  void aSlowPictureDoesNotHoldUpAQuickOne() {
    Engine engine = simulation.engine(1);
    Watched endless =
        new Watched(engine, Scene.EMPTY.with(Keys.SCRIPT, "repeat 1e12 times set z to z+1."));
    simulation.kernelCallMs = () -> 10;
    simulation.runFor(100);
    RenderRequest onePixel = RenderRequest.of(QUADRATIC, 1, 1);
    assertEquals(Watched.FINISHED, new Watched(engine, onePixel).await().outcome);
    assertNull(endless.outcome);
  }

  @Test
  void aWorkerThatIsCompilingIsNotKilled() {
    simulation.compileMs = 40_000;
    assertEquals(Watched.FINISHED, new Watched(simulation.engine(1), QUADRATIC).await().outcome);
    assertEquals(1, simulation.workers.size());
  }

  @Test
  void aWorkerThatCompilesAFurtherKernelForADeeperViewIsNotKilled() {
    Engine engine = simulation.engine(1);
    // A perturbed kernel is several modules, and each alone outlasts the usual patience.
    simulation.compileMs = 10_000;
    for (String span : List.of("1e-30", "1e-400")) {
      int before = simulation.workers.get(0).compilations;
      RenderRequest deep = RenderRequest.of(QUADRATIC.with("re", "1").with("span", span), 1, 1);
      assertEquals(Watched.FINISHED, new Watched(engine, deep).await().outcome);
      assertTrue(simulation.workers.get(0).compilations > before, span);
    }
    assertEquals(1, simulation.workers.size());
  }

  @Test
  void aWorkerThatDiesWhileCompilingIsReplacedInTheEnd() {
    simulation.compileMs = 1000;
    Watched picture = new Watched(simulation.engine(1), QUADRATIC);
    simulation.runFor(500);
    simulation.workers.get(0).kill();
    assertEquals(Watched.FINISHED, picture.await().outcome);
    assertEquals(62_000, simulation.time(), 1000);
  }

  @Test
  void aLongJobIsNotMistakenForADeadWorker() {
    simulation.kernelCallMs = () -> 1000;
    Scene endless = Scene.EMPTY.with(Keys.SCRIPT, "repeat 1e12 times set z to z+1.");
    new Watched(simulation.engine(1), RenderRequest.of(endless, 1, 1));
    simulation.runFor(5000);
    assertFalse(simulation.workers.get(0).terminated);
  }

  @Test
  void aKilledWorkersJobsAreRedoneAfterThreeSeconds() {
    Watched picture = new Watched(simulation.engine(2), QUADRATIC);
    simulation.runUntil(() -> simulation.jobs > 6);
    simulation.workers.get(0).kill();
    assertArrayEquals(interpreted(QUADRATIC), picture.await().counts());
    assertEquals(3500, simulation.time(), 500);
  }

  @Test
  void patienceDoublesForASlowPictureAndComesBackDownForTheNext() {
    Engine engine = simulation.engine(1);
    // Each new worker is silent for ten seconds, once it has said that its compiling is over.
    Set<FakeWorker> stalled = new HashSet<>();
    simulation.kernelCallMs =
        () -> {
          FakeWorker newest = simulation.workers.get(simulation.workers.size() - 1);
          return newest.lastSent instanceof Heartbeat && stalled.add(newest) ? 10_000 : 1;
        };
    assertEquals(Watched.FINISHED, new Watched(engine, QUADRATIC).await().outcome);
    assertEquals(3, simulation.workers.size(), "ended after 3 and 6 seconds, but not 12");

    simulation.kernelCallMs = () -> 1;
    simulation.workers.get(2).kill();
    double start = simulation.time();
    RenderRequest onePixel = RenderRequest.of(QUADRATIC, 1, 1);
    assertEquals(Watched.FINISHED, new Watched(engine, onePixel).await().outcome);
    assertEquals(3500, simulation.time() - start, 500);
  }

  @Test
  void aTrappedWorkersJobsAreRedoneAtOnce() {
    Watched picture = new Watched(simulation.engine(2), QUADRATIC);
    simulation.runUntil(() -> simulation.jobs > 6);
    simulation.workers.get(1).trap("unreachable");
    assertArrayEquals(interpreted(QUADRATIC), picture.await().counts());
    assertTrue(simulation.time() < 1000);
  }

  @Test
  void workersThatCannotLoadFailTheStartAndThePicture() {
    simulation.loadFailure = "no network.";
    Engine engine = simulation.engine(1);
    List<String> starts = new ArrayList<>();
    engine.whenStarted(() -> starts.add("started"), starts::add);
    WatchedPicture picture = new Watched(engine, QUADRATIC).await();
    assertEquals(List.of("no network."), starts);
    assertEquals("The picture could not be computed: no network.", picture.outcome);
    simulation.runUntilIdle();
  }

  @Test
  void anInputExceptionInAWorkerIsAdviceAndCostsNoRestart() {
    Engine engine = simulation.engine(1);
    failNextCompilation(new InputException("Use fewer variables."));
    // A shallow view would go on without its checked kernel.
    assertEquals(
        "Use fewer variables.",
        new Watched(engine, QUADRATIC.with("span", "1e-30")).await().outcome);
    assertEquals(Watched.FINISHED, new Watched(engine, QUADRATIC).await().outcome);
    assertEquals(1, simulation.workers.size());
    assertEquals(List.of(), simulation.bugs);
  }

  @Test
  void anyOtherExceptionInAWorkerIsABugThatFailsOnlyItsPicture() {
    Engine engine = simulation.engine(1);
    Watched innocent = new Watched(engine, QUADRATIC);
    simulation.runUntil(() -> simulation.jobs > 2);
    failNextCompilation(new IllegalArgumentException("bad opcode"));
    String outcome = new Watched(engine, power(3)).await().outcome;
    assertTrue(outcome.contains("a bug in Montel") && outcome.contains("bad opcode"), outcome);
    assertEquals(List.of("java.lang.IllegalArgumentException: bad opcode"), simulation.bugs);
    assertTrue(simulation.workers.get(0).terminated);
    assertArrayEquals(interpreted(QUADRATIC), innocent.await().counts());
  }

  @Test
  void anExceptionOnTheMainThreadIsABugThatFailsOnlyItsPicture() {
    Engine engine = simulation.engine(1);
    Watched faulty =
        new Watched(engine, QUADRATIC) {
          @Override
          public void painted(Rendering source, Rectangle block) {
            throw new IllegalStateException("no canvas");
          }
        };
    Watched innocent = new Watched(engine, QUADRATIC);
    assertTrue(faulty.await().outcome.contains("a bug in Montel"), faulty.outcome);
    assertEquals(1, simulation.bugs.size());
    assertEquals(Watched.FINISHED, innocent.await().outcome);
  }

  @Test
  void closingFailsWhatIsUnderWayAndEndsEveryWorker() {
    Engine engine = simulation.engine(2);
    Watched picture = new Watched(engine, QUADRATIC);
    simulation.runUntil(() -> simulation.jobs > 2);
    engine.close();
    picture.rendering.release();
    simulation.runUntilIdle();
    assertEquals("The engine is closed.", picture.outcome);
    assertTrue(simulation.workers.stream().allMatch(worker -> worker.terminated));
    assertThrows(InputException.class, () -> new Watched(engine, QUADRATIC));
  }

  private void failNextCompilation(RuntimeException fault) {
    simulation.onCompile =
        () -> {
          simulation.onCompile = () -> {};
          throw fault;
        };
  }

  private static Scene power(int degree) {
    return Scene.EMPTY
        .with(Keys.SCRIPT, "iterate z^" + degree + "+c until z escapes.")
        .with(Keys.ITERATIONS, 20)
        .with("im", "0.01");
  }

  private static int[] interpreted(Scene scene) {
    Setup setup = Pixel.setup(scene, WIDTH, HEIGHT);
    int[] counts = new int[WIDTH * HEIGHT];
    for (int i = 0; i < counts.length; i++) {
      Complex point = setup.grid().point(i % WIDTH + 0.5, i / WIDTH + 0.5).round();
      counts[i] = Pixel.of(setup, setup.program(), point).count();
    }
    return counts;
  }

  private class Watched extends WatchedPicture {
    Watched(Engine engine, Scene scene) {
      this(engine, RenderRequest.of(scene, WIDTH, HEIGHT));
    }

    Watched(Engine engine, RenderRequest request) {
      super(simulation, engine, request);
    }
  }
}
