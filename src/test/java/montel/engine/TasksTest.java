package montel.engine;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import montel.dynamics.Instrument;
import montel.dynamics.map.ProgressMonitor;
import montel.engine.port.Message.RunTask;
import montel.number.Complex;
import montel.number.Decimal;
import montel.scene.Keys;
import montel.scene.Numbers;
import montel.scene.Scene;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Orbits and searches in their own workers, in simulated time. */
class TasksTest {
  private static final Scene BASILICA =
      Scene.EMPTY
          .with(Keys.SCRIPT, "iterate z^2+c until z escapes.")
          .with("cRe", "-1")
          .with(Keys.ITERATIONS, 3);
  private static final List<Double> CYCLE = List.of(0.0, -1.0, 0.0, -1.0);

  private final Simulation simulation = new Simulation();
  private final Engine engine = simulation.engine(0);
  private final List<Object> outcomes = new ArrayList<>();

  @Test
  void twoTasksRunAtOnceAndAThirdWaits() {
    for (int i = 0; i < 3; i++) {
      orbit(BASILICA);
    }
    simulation.runUntilIdle();
    assertEquals(List.of(CYCLE, CYCLE, CYCLE), outcomes);
    assertEquals(2, simulation.workers.size());
  }

  @Test
  void aLongOrbitIsNotMistakenForADeadWorker() {
    simulation.workerReadingMs = 1000;
    orbit(BASILICA.with(Keys.ITERATIONS, 300));
    simulation.runUntilIdle();
    assertTrue(simulation.time() > 300_000);
    assertEquals(301, ((List<?>) outcomes.get(0)).size());
    assertEquals(1, simulation.workers.size());
  }

  @Test
  void anOrbitGetsTheDigitsThatDoublesLoseAtTheCriticalPoint() {
    // z² + i is i + 9·10⁻¹⁸, and the cycle that i falls on has multiplier 4 + 4i: 48 iterations.
    Scene scene = BASILICA.with("cRe", "0").with("cIm", "1").with("span", "1e-7");
    assertEquals(49, orbitLength(scene.with(Keys.ITERATIONS, 1000), "3.02734375e-9i"));
  }

  @Test
  void anOrbitGoesPastAnAutomaticLimitOnlyToFinish() {
    Scene automatic = BASILICA.without(Keys.ITERATIONS);
    assertEquals(1001, orbitLength(automatic, "0"));
    // It takes about π/√(c − ¼) iterations.
    assertEquals(3142, orbitLength(automatic.with("cRe", "0.250001"), "0"), 3);
  }

  @Test
  void aProbeGetsTheDigitsThatItsValueNeeds() {
    String script =
        "probe \"Gap\": report ((1 + 1e-30*z) - 1)*1e30. end. iterate z^2 until z escapes.";
    Scene scene = Scene.EMPTY.with(Keys.SCRIPT, script);
    String value =
        Tasks.perform(Tasks.probe(scene, 500, 0, Decimal.of(0.75, 0)), share -> {}).text();
    assertEquals(0.75, Tasks.readPoint(value).re().doubleValue(), 1e-9);
  }

  private static int orbitLength(Scene scene, String seed) {
    return Tasks.readOrbit(Tasks.perform(Tasks.orbit(scene, Numbers.complex(seed)), share -> {}))
        .points()
        .size();
  }

  @Test
  void quickIterationsSeldomReadTheClock() {
    int[] readings = {0};
    TaskMonitor monitor = new TaskMonitor(new FakeClock(() -> 1e-9 * ++readings[0]), sent -> {});
    for (int i = 0; i < 3200; i++) {
      monitor.heartbeat();
    }
    assertEquals(100, readings[0], 10);
  }

  @ParameterizedTest
  @EnumSource(Instrument.class)
  void everyInstrumentSendsHeartbeats(Instrument instrument) {
    Scene scene = BASILICA.with(Keys.ITERATIONS, 100);
    String point = instrument == Instrument.EQUIPOTENTIAL ? "2" : "-1.7";
    Scene arguments = Scene.EMPTY.with("point", point).with("angle", "1/2");
    int[] heartbeats = {0};
    Tasks.perform(
        Tasks.search(instrument, scene, arguments),
        new ProgressMonitor() {
          @Override
          public void accept(double share) {}

          @Override
          public void heartbeat() {
            heartbeats[0]++;
          }
        });
    assertTrue(heartbeats[0] > 0);
  }

  @Test
  void aTaskWhoseWorkerIsKilledIsRunAgain() {
    simulation.workerReadingMs = 1000;
    orbit(BASILICA);
    simulation.runFor(4000);
    simulation.workerReadingMs = 0;
    simulation.workers.get(0).kill();
    simulation.runUntil(() -> !outcomes.isEmpty());
    assertEquals(List.of(CYCLE), outcomes);
    assertEquals(14_000, simulation.time(), 1000);
  }

  @Test
  void aTaskThatIsAlwaysSilentFailsAndTheQueueGoesOn() {
    orbit(BASILICA);
    simulation.runUntilIdle();
    simulation.workers.get(0).kill();
    simulation.loadMs = Double.MAX_VALUE;
    orbit(BASILICA);
    simulation.runUntil(() -> outcomes.size() == 2);
    assertEquals("The computation broke off: a worker stopped answering.", outcomes.get(1));
    simulation.loadMs = 50;
    orbit(BASILICA);
    simulation.runUntil(() -> outcomes.size() == 3);
    assertEquals(CYCLE, outcomes.get(2));
  }

  @Test
  void aTaskThatTrapsFailsAtOnce() {
    orbit(BASILICA);
    simulation.workers.get(0).trap("out of memory");
    simulation.runUntilIdle();
    assertEquals(List.of("The computation broke off: out of memory"), outcomes);
  }

  @Test
  void cancellingALongTaskEndsItsWorkerAndAQuickOneDoesNot() {
    orbit(BASILICA).cancel();
    simulation.runUntilIdle();
    assertFalse(simulation.workers.get(0).terminated);

    simulation.workerReadingMs = 1000;
    orbit(BASILICA).cancel();
    simulation.runFor(200);
    assertTrue(simulation.workers.get(0).terminated);
    simulation.runUntilIdle();
    assertEquals(List.of(), outcomes);
  }

  @Test
  void badInputIsAdviceAndTheWorkerGoesOn() {
    engine.search(Instrument.RAY, BASILICA, Scene.EMPTY, outcomes::add, outcomes::add);
    simulation.runUntilIdle();
    assertEquals(List.of("A ray needs an angle, such as \"1/7\"."), outcomes);
    assertFalse(simulation.workers.get(0).terminated);
    assertEquals(List.of(), simulation.bugs);
  }

  @Test
  void anyOtherExceptionIsABugAndEndsTheWorker() {
    new TaskQueue(engine.ports())
        .add(new RunTask("no such task", BASILICA, Scene.EMPTY), outcomes::add, outcomes::add);
    simulation.runUntilIdle();
    assertTrue(outcomes.toString().contains("a bug in Montel"), outcomes.toString());
    assertEquals(1, simulation.bugs.size());
    assertTrue(simulation.workers.get(0).terminated);
  }

  @Test
  void anExceptionWhileTakingTheResultFailsTheTask() {
    engine.orbit(
        BASILICA,
        Decimal.ZERO,
        orbit -> {
          throw new IllegalStateException("no table");
        },
        outcomes::add);
    simulation.runUntilIdle();
    assertTrue(outcomes.toString().contains("a bug in Montel"), outcomes.toString());
    assertEquals(List.of("java.lang.IllegalStateException: no table"), simulation.bugs);
  }

  @Test
  void closingFailsRunningAndWaitingTasks() {
    for (int i = 0; i < 3; i++) {
      orbit(BASILICA);
    }
    engine.close();
    simulation.runUntilIdle();
    assertEquals(Collections.nCopies(3, "The engine is closed."), outcomes);
  }

  private Task orbit(Scene scene) {
    return engine.orbit(
        scene,
        Decimal.ZERO,
        orbit -> outcomes.add(orbit.points().stream().map(Complex::re).toList()),
        outcomes::add);
  }
}
