package montel.perturbation;

import static montel.perturbation.Sampling.QUADRATIC;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import montel.ir.bounds.CheckedProgram;
import montel.kernel.Kernels;
import montel.kernel.MeasuredProgram;
import montel.kernel.Points;
import montel.kernel.SampleRecord;
import montel.kernel.Sampler;
import montel.number.Complex;
import montel.number.DoubleArithmetic;
import montel.scene.Samples;
import montel.scene.Setup;
import montel.script.Pixel;
import montel.wasm.InterpretingHost;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

/** Which precision a pixel gets, and what counts as interior. */
class TiersTest {
  private static final String NEWTON = "iterate z - (z^5 - 1)/(5z^4) until z stops.";
  private static final String OCTIC =
      "plane=dynamical cRe=0.924902542170785729220218065396853063681913817 cIm=0.266459832113029139227125260446862780331457124";

  /** Where doubles are right, so that nothing else may be compiled. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        QUADRATIC + "| re=-0.5 span=3",
        QUADRATIC + "| re=0 im=1 span=1e-8",
        QUADRATIC + "| plane=dynamical cRe=-0.1 cIm=0.2 span=3",
        QUADRATIC + " if im(z) > 0 then [Upper]. | plane=dynamical cRe=-0.7 span=3 iterations=300",
        NEWTON + "| span=3",
        "iterate (z - 1)^2 until z escapes. | span=3 iterations=200",
        "iterate c*z*(1 - z) until z escapes. | span=9 iterations=600",
        "iterate z^2 + c until z stops. | span=3 iterations=200",
        "iterate z^2 + c until z vanishes. | span=3 iterations=200",
        "iterate z^2 + c until z cycles. | span=3 iterations=100",
        "{real} par set x to 0.5. repeat 50 times: set x to a*x*(1 - x). set x to b*x*(1 - x). end. if x > 0.5 then fail. | re=3 im=3 span=2.6",
        "iterate z^2 + c/z^2 until z escapes. | span=3",
        "iterate z^2 + c/z^2 until z escapes. | plane=dynamical span=3",
        "iterate z^2.5 + sqrt(z)/9 + c until z escapes. | span=3 iterations=50",
        "iterate c*exp(z^3) until z escapes. | span=3 maxRadius=100 iterations=30",
        "iterate (abs(re z), abs(im z))^2 + c until z escapes. | re=-0.5 span=3 iterations=400",
        "set d to 9. do set z to z^2 - 0.6. if abs(z - 1) < d then set d to abs(z - 1). until z escapes. report d. | span=3"
      })
  void ordinaryViewsStayInDoubles(String script, String settings) {
    Setup setup = Sampling.setup(script, settings.split("[ =]"));
    Points points = Sampling.lattice(10);
    Kernels kernels = new Kernels(new InterpretingHost(), () -> {});
    Samples checked =
        Sampling.run(
            kernels.sampler(MeasuredProgram.checked(setup), PrecisionPolicy.checked(setup), true),
            points);
    Samples fast =
        Sampling.run(kernels.sampler(MeasuredProgram.checkingOverflow(setup), setup, true), points);
    assertEquals(
        0,
        Arrays.stream(checked.tags)
            .filter(tag -> tag / SampleRecord.RISK == CheckedProgram.GLITCH)
            .count());
    assertArrayEquals(fast.counts, checked.counts);
  }

  /**
   * Doubles alone get each of these wrong. The lattice is too large to be checked whole at first.
   */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        QUADRATIC + "| plane=dynamical cIm=1 span=1e-8 iterations=200",
        "do if 1/abs(z) < 3 then set s to s + 1. set z to z^2 + i + 1e-20*c. until z escapes. report s. | span=4 iterations=200",
        "set w to 2. do set w to w^2. set z to z^2 + i + 1e-20*c. until abs(z) > 100 or abs(w) < 0.001. | span=4 iterations=200",
        "set a to 1. do set a to a + a + a. set b to a + 1. until b - a < 0.5. | span=1 iterations=60",
        "iterate z^8 + c until z escapes. | " + OCTIC + " span=0.02 iterations=400",
        "iterate z^2 + i + 1e-20*c until z escapes. | span=4 iterations=200",
        NEWTON + "| span=1e-10 iterations=700",
        "iterate z - (z^3 - 1)/(3z^2) until z stops. | span=1e90 iterations=700",
        "iterate (z + 1e13) - 1e13 + z^2 + c until z escapes. | span=3 iterations=60",
        "set w to 0.3. do set w to 4w*(1 - w). set n to n + 1. until n > 90. if w + re(c) > 0.5 then [Right]. | span=1"
      })
  void pixelsThatDoublesCannotServeGoUp(String script, String settings) {
    Setup setup = Sampling.setup(script, settings.split("[ =]"));
    Points points = Sampling.lattice(9, 0.37f);
    Sampler doubles =
        new Kernels(new InterpretingHost(), () -> {})
            .sampler(MeasuredProgram.program(setup), setup, true);
    assertNotEquals(
        List.of(), new Comparison(setup, points, Sampling.run(doubles, points)).wrongPixels());
    assertEquals(List.of(), new Comparison(setup, points, Sampling.sample(setup, points)).faults());
  }

  /** The main cardioid and the disc of period 2, by their formulas. */
  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void interiorIsShownInsideComponentsAndNowhereOutside(boolean isPerturbed) {
    Setup setup = Sampling.setup(QUADRATIC, "re", "-0.5", "span", "2.4", "iterations", "3000");
    Points points = Sampling.lattice(14);
    Tiers tiers = new Tiers(new InterpretingHost(), () -> {});
    Samples samples =
        Sampling.run(
            isPerturbed ? tiers.beyondDoubles(setup, true) : tiers.sampler(setup, true), points);
    Samples plain = Sampling.run(tiers.sampler(setup, false), points);
    int inside = 0;
    for (int i = 0; i < points.size(); i++) {
      Complex c = setup.grid().point(points.x[i], points.y[i]).round();
      double fixed =
          Complex.ONE.minus(DoubleArithmetic.INSTANCE.sqrt(Complex.ONE.minus(c.times(4)))).abs();
      if (Math.min(fixed, 4 * c.plus(Complex.ONE).abs()) < 0.97) {
        inside++;
        assertEquals(Samples.INTERIOR, samples.tags[i], "at " + c);
      }
      if (samples.tags[i] == Samples.INTERIOR) {
        Complex z = Complex.ZERO;
        for (int n = 0; n < 100_000; n++) {
          z = z.times(z).plus(c);
        }
        assertTrue(z.abs() <= 2, "at " + c);
      }
      assertEquals(plain.counts[i] == 0, samples.counts[i] == 0);
      assertEquals(0, plain.tags[i]);
    }
    assertTrue(inside > 35);
  }

  /** Each of these orbits returns near itself, and is not attracted. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "iterate z + z^2 until z escapes. | re=-0.5 span=0.3 iterations=20000",
        "iterate exp(2*pi*i*0.6180339887498949)*z + z^2 until z escapes. | span=0.1 iterations=20000",
        "iterate 1.001*z until z escapes. | span=1e-9 re=1e-9 iterations=9000",
        "set w to 1e-30. do set w to 1.02*w. set z to z^2 + c + w. until z escapes. | span=0.1 iterations=3000",
        "{real} set y to 1e-40. iterate (x/2, 1.01*y) until (x, y) escapes. | span=1 iterations=8000"
      })
  void aNearReturnIsNoProof(String script, String settings) {
    Setup setup = Sampling.setup(script, settings.split("[ =]"));
    Tiers tiers = new Tiers(new InterpretingHost(), () -> {});
    for (Sampler sampler : List.of(tiers.sampler(setup, true), tiers.beyondDoubles(setup, true))) {
      Samples samples = Sampling.run(sampler, Sampling.lattice(2));
      assertArrayEquals(new int[4], samples.counts);
      assertArrayEquals(new int[4], samples.tags);
    }
  }

  /** With c = 0 each of these is the map z², whose filled Julia set is the unit disc. */
  @ParameterizedTest
  @ValueSource(strings = {"c/z^2", "c*z^-3", "2c^2/(3z)"})
  void aTermThatVanishesHasNoPole(String term) {
    Setup setup =
        Sampling.setup(
            "iterate z^2 + " + term + " until z escapes.", "plane", "dynamical", "span", "3");
    Points points = Sampling.lattice(6);
    Samples samples = Sampling.sample(setup, points);
    for (int i = 0; i < points.size(); i++) {
      assertEquals(
          setup.grid().point(points.x[i], points.y[i]).round().abs() < 1, samples.counts[i] == 0);
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"c/sin(c)", "c*(1/c)", "c/(k*z)"})
  void zeroOverZeroStaysNoNumber(String term) {
    Setup setup =
        Sampling.setup(
            "set k to exp(c) - 1. iterate z^2 + " + term + " until z escapes.",
            "plane",
            "dynamical");
    assertEquals(1, Pixel.of(setup, setup.program(), new Complex(0.5, 0.1)).count());
  }

  /**
   * The minibrot is half as wide as c's rounding. In doubles these orbits are attracted to its
   * cycle.
   */
  @Test
  void aCycleThatOnlyRoundingMakesIsAGlitch() {
    String script =
        "set c to (-5.1704296362291752e-8, 0.999999986036168172140625) + 5.35e-17*c. " + QUADRATIC;
    Setup setup =
        Sampling.setup(
            script,
            "plane",
            "parameter",
            "re",
            "2.6",
            "im",
            "1.5",
            "span",
            "0.3",
            "iterations",
            "2700");
    Points points = Sampling.lattice(2);
    Sampler doubles =
        new Kernels(new InterpretingHost()).sampler(MeasuredProgram.program(setup), setup, true);
    assertArrayEquals(new int[4], Sampling.run(doubles, points).counts);
    Samples samples = Sampling.sample(setup, points);
    assertEquals(List.of(), new Comparison(setup, points, samples).faults());
    assertTrue(Arrays.stream(samples.counts).allMatch(count -> count > 0));
  }

  @Test
  void aWarmUpLeavesNothingToCompileAndHoldsNoMemory() {
    InterpretingHost host = new InterpretingHost();
    int[] compilations = {0};
    Tiers tiers = new Tiers(host, () -> compilations[0]++);
    Setup shallow = Sampling.setup(QUADRATIC, "span", "400");
    WarmUp warmUp = tiers.warmUp(shallow);
    boolean isOver = false;
    while (!isOver) {
      isOver = warmUp.advance();
    }
    assertEquals(0, host.allocations());
    assertNull(tiers.warmUp(shallow));

    compilations[0] = 0;
    for (String span : List.of("1e-30", "1e-300")) {
      Sampling.sample(
          tiers, Sampling.setup(QUADRATIC, "re", "1", "span", span), Sampling.lattice(1));
    }
    assertEquals(0, compilations[0]);
  }

  @Test
  void codeAfterTheLoopSeesThePhaseOfASkippedCycle() {
    Tiers tiers = new Tiers(new InterpretingHost(), () -> {});
    for (int limit : List.of(1_000_000_000, 1_000_000_001)) {
      Setup setup =
          Sampling.setup(
              QUADRATIC + " if z < 0.5 then [Even].",
              "re",
              "-1.05",
              "span",
              "1e-3",
              "iterations",
              "" + limit);
      for (Sampler sampler :
          List.of(tiers.sampler(setup, true), tiers.beyondDoubles(setup, true))) {
        Samples samples = Sampling.run(sampler, Sampling.lattice(1));
        assertEquals(
            List.of(0, Samples.INTERIOR + 1 - limit % 2),
            List.of(samples.counts[0], samples.tags[0]));
      }
    }
  }

  @Test
  void aScriptTooLargeForTheBoundIsDrawnInDoublesOnlyWhileShallow() {
    String script = "iterate z^2 + c + (" + "sin ".repeat(3000) + "z)/9 until z escapes.";
    Tiers tiers = new Tiers(new InterpretingHost(), () -> {});
    Setup shallow =
        Sampling.setup(script, "re", "3", "span", "0.1", "iterations", "9", "maxRadius", "2");
    assertArrayEquals(
        new int[] {1}, Sampling.run(tiers.sampler(shallow, true), Sampling.lattice(1)).counts);
    Setup deeper = Sampling.setup(script, "span", "1e-9");
    assertEquals(ExactSampler.class, tiers.sampler(deeper, true).getClass());
  }

  @Test
  void aDecisionOnTheParameterKeepsItsDigitsAfterTheHandoff() {
    Setup setup =
        Sampling.setup(
            "do set n to n + 1. set z to z^2 + c. if n > 69 and n < 71 and im(c) > 1 then set z to z + 0.001. until z escapes.",
            "re",
            "0",
            "im",
            "1",
            "span",
            "1e-30",
            "iterations",
            "300");
    Points points = Sampling.lattice(4, 0.37f);
    assertEquals(List.of(), new Comparison(setup, points, Sampling.sample(setup, points)).faults());
  }

  @Test
  void aSpotCheckLeavesNoPixelFarFromASample() {
    Points batch = new Points(190 * 200);
    for (int i = 0; i < 190 * 200; i++) {
      batch.add(i % 190 + 0.5f, i / 190 + 0.5f, i);
    }
    Points samples = new Points(batch.size());
    SpotCheck.pick(batch, samples);
    assertTrue(samples.size() < batch.size() / 200);
    for (int i = 0; i < batch.size(); i += 7) {
      double nearest = Double.MAX_VALUE;
      for (int k = 0; k < samples.size(); k++) {
        nearest =
            Math.min(nearest, Math.hypot(batch.x[i] - samples.x[k], batch.y[i] - samples.y[k]));
      }
      assertTrue(nearest < 24, "pixel " + i + " is " + nearest + " away");
    }
  }
}
