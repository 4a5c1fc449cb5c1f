package montel.engine;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import montel.engine.port.Message.MemoryHeld;
import montel.render.RenderRequest;
import montel.scene.Keys;
import montel.scene.Scene;
import montel.scene.Setup;
import montel.script.Pixel;
import org.junit.jupiter.api.Test;

/** One worker computes a long reference, the others copy it, and all keep to one budget. */
class SharedReferencesTest {
  private static final int WIDTH = 24;
  private static final int HEIGHT = 2;

  /**
   * Just past the cusp at ¼, an orbit takes about π/√(c − ¼) iterations: 22,214 here. That is more
   * than one packet of rows, and more than a worker computes before it asks.
   */
  private static final Scene CUSP =
      Scene.EMPTY
          .with(Keys.SCRIPT, "iterate z^2 + 0.25000002 + 1e3*c until z escapes.")
          .with("im", "1e-16")
          .with("span", "2e-15")
          .with(Keys.ITERATIONS, 30_000);

  private static final int[] EXPECTED = interpreted();

  private final Simulation simulation = new Simulation();

  @Test
  void theFirstToAskComputesItAndTheOthersCopyIt() {
    assertArrayEquals(EXPECTED, draw(simulation.engine(3), CUSP).await().counts());
    assertEquals(1, simulation.workers.stream().filter(worker -> worker.packetsSent > 0).count());
    assertEquals(2, simulation.workers.stream().filter(worker -> worker.packetsTaken > 1).count());
    assertEquals(3, simulation.workers.size());
  }

  @Test
  void aCopyFollowsARisingLimit() {
    Engine engine = simulation.engine(2);
    assertArrayEquals(
        new int[WIDTH * HEIGHT], draw(engine, CUSP.with(Keys.ITERATIONS, 18_000)).await().counts());
    int packets = packets();
    assertTrue(packets > 0);
    assertArrayEquals(EXPECTED, draw(engine, CUSP).await().counts());
    assertTrue(packets() > packets);
  }

  @Test
  void anotherWorkerTakesOverFromAnOwnerThatDies() {
    WatchedPicture picture = draw(simulation.engine(3), CUSP);
    simulation.runUntil(() -> packets() > 1);
    simulation.workers.stream().filter(worker -> worker.packetsSent > 0).forEach(FakeWorker::kill);
    assertArrayEquals(EXPECTED, picture.await().counts());
    assertEquals(4, simulation.workers.size(), "only the owner was replaced");
    assertEquals(2, simulation.workers.stream().filter(worker -> worker.packetsSent > 0).count());
    assertEquals(List.of(), simulation.bugs);
  }

  @Test
  void aLongReferenceIsHeldByAsManyWorkersAsTheBudgetAllows() {
    Engine engine = simulation.engine(8);
    simulation.runFor(100);
    List<FakeWorker> first = List.copyOf(simulation.workers);
    simulation.compileMs = 30_000;
    new WatchedPicture(simulation, engine, RenderRequest.of(CUSP.with("span", "1"), 256, 256));
    simulation.runFor(30);
    for (int megabytes = 20; megabytes <= 400; megabytes += 20) {
      for (FakeWorker worker : first) {
        worker.say(new MemoryHeld(megabytes));
      }
      simulation.runFor(10);
      assertTrue(
          megabytes * first.stream().filter(FakeWorker::isAlive).count() <= MemoryBudget.MEGABYTES);
    }
    assertEquals(2, first.stream().filter(FakeWorker::isAlive).count());
  }

  @Test
  void memoryThatALongReferenceHasLeftBehindCostsOnlyItsOwnWorker() {
    simulation.engine(8);
    simulation.runFor(100);
    List<FakeWorker> first = List.copyOf(simulation.workers);
    for (int megabytes : List.of(420, 12)) {
      first.subList(0, 2).forEach(worker -> worker.say(new MemoryHeld(megabytes)));
      simulation.runFor(10);
    }
    first.subList(2, 8).forEach(worker -> worker.say(new MemoryHeld(12)));
    simulation.runFor(10);
    assertEquals(
        List.of(first.get(0)), first.stream().filter(worker -> worker.terminated).toList());
  }

  @Test
  void aPicturesLastWorkerIsNotEndedForTheBudget() {
    simulation.compileMs = 30_000;
    draw(simulation.engine(1), CUSP.with("span", "1"));
    simulation.runFor(100);
    List.of(900, 870)
        .forEach(megabytes -> simulation.workers.get(0).say(new MemoryHeld(megabytes)));
    simulation.runFor(10);
    assertEquals(1, simulation.workers.size());
  }

  @Test
  void aDeepPictureStartsOnAsFewWorkersAsALongReferenceAllows() {
    Engine engine = simulation.engine(4);
    simulation.runFor(100);
    simulation.workers.get(2).say(new MemoryHeld(400));
    simulation.runFor(10);
    draw(engine, CUSP.with(Keys.ITERATIONS, 9)).await().counts();
    assertEquals(
        List.of(true, false, true, false),
        simulation.workers.stream().map(worker -> worker.compilations > 0).toList());
  }

  private WatchedPicture draw(Engine engine, Scene scene) {
    return new WatchedPicture(simulation, engine, RenderRequest.of(scene, WIDTH, HEIGHT));
  }

  private int packets() {
    return simulation.workers.stream().mapToInt(worker -> worker.packetsTaken).sum();
  }

  private static int[] interpreted() {
    Setup setup = Pixel.setup(CUSP, WIDTH, HEIGHT);
    int[] counts = new int[WIDTH * HEIGHT];
    for (int i = 0; i < counts.length; i++) {
      counts[i] =
          Pixel.of(
                  setup,
                  setup.program(),
                  setup.grid().point(i % WIDTH + 0.5, i / WIDTH + 0.5).round())
              .count();
    }
    assertTrue(Arrays.stream(counts).distinct().count() > 9);
    return counts;
  }
}
