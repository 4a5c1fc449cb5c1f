package montel.perturbation;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import montel.ir.Interpreter;
import montel.ir.Variable;
import montel.kernel.MeasuredProgram;
import montel.kernel.Points;
import montel.kernel.Sampler;
import montel.number.BigArithmetic;
import montel.number.BigComplex;
import montel.scene.Samples;
import montel.scene.Setup;
import montel.script.ScriptGenerator;
import montel.wasm.InterpretingHost;
import org.junit.jupiter.api.Test;

class DeepZoomTest {
  private static final String QUADRATIC = "iterate z^2 + c until z escapes.";
  private static final String MINIBROT =
      "-1.99999999999999999999999999998832138240697504973003855831392087677";

  private final InterpretingHost host = new InterpretingHost();
  private final DeepZoom zoom = new DeepZoom(host);

  @Test
  void isNeededOnceDoublesBlurThePixels() {
    assertFalse(DeepZoom.isNeeded(Sampling.setup(QUADRATIC)));
    assertFalse(DeepZoom.isNeeded(Sampling.setup(QUADRATIC, "im", "1", "span", "1e-9")));
    assertTrue(DeepZoom.isNeeded(Sampling.setup(QUADRATIC, "im", "1", "span", "1e-12")));
    assertTrue(DeepZoom.isNeeded(Sampling.setup(QUADRATIC, "re", "1e6", "span", "1e-6")));
  }

  @Test
  void isNeededEarlyAtACriticalPointOfTheJuliaSet() {
    assertTrue(DeepZoom.isNeeded(julia("0", "1")));
    assertFalse(DeepZoom.isNeeded(julia("0.3", "1")));
    assertFalse(DeepZoom.isNeeded(julia("0", "0.2")), "inside a basin, lost digits never show");
  }

  private static Setup julia(String re, String cIm) {
    return Sampling.setup(QUADRATIC, "plane", "dynamical", "re", re, "cIm", cIm, "span", "1e-7");
  }

  @Test
  void theExactRungRunsEveryScriptAsTheInterpreterDoes() {
    for (int seed = 100; seed < 140; seed++) {
      Setup setup = Sampling.setup(new ScriptGenerator(seed).script(), "iterations", "12");
      Random random = new Random(seed);
      Points points = new Points(1);
      points.add(60 + 80 * random.nextFloat(), 60 + 80 * random.nextFloat(), 0);
      Samples samples = Sampling.run(new ExactSampler(setup, 90, "asked"), points);
      BigArithmetic math = new BigArithmetic(90);
      Interpreter<BigComplex> oracle = new Interpreter<>(math, setup.inputs());
      oracle.run(
          MeasuredProgram.program(setup), math.of(setup.grid().point(points.x[0], points.y[0])));
      assertEquals(oracle.whole(Variable.COUNT), samples.counts[0], "seed " + seed);
      assertEquals(oracle.whole(Variable.FLAG), samples.tags[0] & Samples.FLAG_BITS);
      assertEquals(
          math.round(oracle.get(Variable.VALUE)).re(),
          samples.re[0],
          1e-6 * (1 + Math.abs(samples.re[0])));
    }
  }

  @Test
  void aReferenceServesNearbyViewsAndGivesWayFarOff() {
    draw("0", "1e-40");
    int allocations = host.allocations();
    draw("2e-41", "1e-40");
    draw("1e-43", "1e-42");
    assertEquals(allocations, host.allocations());
    draw("1e-38", "1e-40");
    assertEquals(allocations + 1, host.allocations());
  }

  @Test
  void memoryIsBoundedOverManyViews() {
    for (int i = 0; i < 30; i++) {
      draw(i + "e-38", "1e-40");
    }
    assertTrue(host.allocations() <= 12);
  }

  private void draw(String re, String span) {
    Setup setup = Sampling.setup(QUADRATIC, "re", re, "im", "1", "span", span, "iterations", "500");
    Sampler sampler = zoom.sampler(setup, true);
    Points points = Sampling.lattice(2);
    assertArrayEquals(Sampling.exactly(setup, points).counts, Sampling.run(sampler, points).counts);
    sampler.close();
  }

  /** Without interior detection, or with a reference of full length, this would take hours. */
  @Test
  void aBillionIterationsEndEarlyInsideAMinibrot() {
    Points points = Sampling.lattice(6);
    Sampler sampler = zoom.sampler(minibrot("1000000000"), true);
    Samples results = new Samples(points.size());
    sampler.begin(points, results);
    assertFalse(sampler.advance());
    assertTrue(sampler.status().startsWith("Computing a reference orbit"));
    int[] counts = Sampling.run(sampler, points).counts;
    assertArrayEquals(Sampling.exactly(minibrot("3000"), points).counts, counts);
    assertTrue(Arrays.stream(counts).filter(count -> count == 0).count() > 3);
  }

  private static Setup minibrot(String iterations) {
    return Sampling.setup(QUADRATIC, "re", MINIBROT, "span", "8e-59", "iterations", iterations);
  }

  @Test
  void codeAfterTheLoopSeesThePhaseOfASkippedCycle() {
    for (int limit : List.of(50_000, 50_001)) {
      Setup setup =
          Sampling.setup(
              QUADRATIC + " if z < 0.5 then [Even].",
              "re",
              "-1.05",
              "span",
              "1e-3",
              "iterations",
              "" + limit);
      Samples samples = Sampling.run(zoom.sampler(setup, true), Sampling.lattice(1));
      assertEquals(List.of(0, 1 - limit % 2), List.of(samples.counts[0], samples.tags[0]));
    }
  }

  @Test
  void drawsAtTheLimitOfDepth() {
    // 10^10000 is 2^33219, which takes 17 factors of 2^2000.
    String script = "iterate 2^2000*z until z escapes.";
    Setup setup = Sampling.setup(script, "span", "1e-10000", "iterations", "99");
    int[] counts = Sampling.run(zoom.sampler(setup, true), Sampling.lattice(2)).counts;
    assertArrayEquals(new int[] {17, 17, 17, 17}, counts);
  }

  @Test
  void aScriptBeyondPerturbationSaysWhyItIsSlow() {
    Setup setup =
        Sampling.setup(QUADRATIC.repeat(9), "im", "1", "span", "1e-20", "iterations", "99");
    Sampler sampler = zoom.sampler(setup, true);
    assertTrue(Sampling.run(sampler, Sampling.lattice(1)).counts[0] > 0);
    assertTrue(sampler.status().contains("more than 8 loops"), sampler.status());
  }
}
