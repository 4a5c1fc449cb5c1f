package montel.kernel;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import montel.base.InputException;
import montel.number.Complex;
import montel.scene.Keys;
import montel.scene.Samples;
import montel.scene.Scene;
import montel.scene.Setup;
import montel.script.Pixel;
import montel.wasm.InterpretingHost;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class KernelTest {
  private static final String MANDELBROT = "iterate z^2+c until z escapes.";

  private final InterpretingHost host = new InterpretingHost();
  private final Kernels kernels = new Kernels(host);

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          iterate z^2+c until re(z) > 0.3 and z < 0.6.          ; 4
          iterate z^2+c until z vanishes.                       ; 4
          iterate z^2+c until z escapes.                        ; 0.7
          iterate z^2+c until z escapes.                        ; 1.3
          iterate z^2+c until z > 1.2.                          ; 4
          iterate z^2+c until z > 40.                           ; 4
          iterate c/(z+1)^2 until z escapes.                    ; 4
          iterate z^2/8+30/(z+c) until z escapes.               ; 6
          iterate z^3-20z+c until z escapes.                    ; 4
          iterate z*(0.6+0.8i)+c/9 until im(z) > 0.15.          ; 4
          do set k to k+1. until k = 203 and re(c) > 0 or k = 9. ; 4
          """)
  void aBatchMissesNoConditionThatHoldsOnlyForAWhile(String script, String radius) {
    Setup setup = Pixel.setup(scene(script, 260).with("maxRadius", radius), 15, 12);
    assertAgrees(setup, false);
    assertAgrees(setup, true);
  }

  @ParameterizedTest
  @ValueSource(ints = {1, 2, 7, 8, 9, 16, 17, 32, 33, 40, 41, 64, 65, 192, 193, 224, 225, 300})
  void theLastIterationCountsAndNoneAfterIt(int limit) {
    // Column x ends after x + limit − 2 iterations, and the flag tells how many were made.
    String script =
        "do set k to k+1. until k > re(c) + "
            + (limit - 0.5)
            + ". if k = "
            + limit
            + " then [all].";
    Samples samples =
        draw(Pixel.setup(scene(script, limit).with("span", "1").with("re", "0.25"), 4, 1), true);
    assertArrayEquals(new int[] {Math.max(1, limit - 1), limit, 0, 0}, samples.counts);
    assertArrayEquals(new int[] {limit == 1 ? 1 : 0, 1, 1, 1}, samples.tags);
  }

  @ParameterizedTest
  @ValueSource(ints = {100_000, 100_001, 100_002, 2_000_000_000})
  void skippingWholePeriodsEndsInTheRightPhase(int limit) {
    String script =
        "iterate z^2+c until z escapes. if z < 0.2 then [near]. else if re(z) < -0.4 then [left].";
    Scene rabbit =
        scene(script, limit).with("re", "-0.12").with("im", "0.745").with("span", "0.01");
    Samples samples = draw(Pixel.setup(rabbit, 3, 3), true);
    int[] wanted = new int[9];
    Arrays.fill(wanted, Samples.INTERIOR + new int[] {1, 0, 2}[limit % 3]);
    assertArrayEquals(wanted, samples.tags);
    assertArrayEquals(new int[9], samples.counts);
  }

  @Test
  void aSlowPassageThroughAParabolicGateIsNoCycle() {
    Scene gate =
        scene(MANDELBROT, 20_000)
            .with("plane", "dynamical")
            .with("cRe", "0.2500001")
            .with("span", "1");
    Setup setup = Pixel.setup(gate, 1, 1);
    assertEquals(Math.PI / Math.sqrt(1e-7), draw(setup, true).counts[0], 5);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "do set w to z. iterate (w+(z+3)/w)/2 on w until w stops. set z to z^2+c. until z escapes.",
        "if re(c) > 0 then iterate z^2+c until z escapes. else repeat 3-2*re(c) times set z to z^2+c. if z > 1 then [far].",
        "repeat re(c)*3 times iterate z^2+c until z > 1 + im(c).",
        "do if im(z) > 0 then repeat 400 times set z to 0.999z. set z to z^2+c. until z escapes."
      })
  void loopsWithinLoopsAndBranchesAgree(String script) {
    assertAgrees(Pixel.setup(scene(script, 25), 9, 8), true);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        MANDELBROT,
        "iterate z-(z^3-1)/(3z^2) until z stops.",
        "iterate sin(z)+c until z > 9. report 2z."
      })
  void shadeAndValueAreTheInterpreters(String script) {
    Setup setup = Pixel.setup(scene(script, 12).with("im", "0.1"), 10, 10);
    Samples samples = draw(setup, false);
    for (int i = 0; i < samples.size(); i++) {
      Pixel wanted = Oracle.at(setup, i, Complex.ZERO);
      assertEquals(wanted.shade(), samples.shades[i], 5e-3);
      assertEquals(
          0,
          wanted.value().minus(new Complex(samples.re[i], samples.im[i])).abs(),
          1e-5 * wanted.value().abs());
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "repeat 1e12 times set z to z+c.",
        "do repeat 1e9 times set z to z+c. until z vanishes."
      })
  void anEndlessScriptReturnsAfterEachSlice(String script) {
    Setup setup = Pixel.setup(scene(script, 1000), 2, 2);
    Sampler sampler = begin(setup, true, new Samples(4));
    assertFalse(sampler.advance());
    sampler.close();
    assertEquals(0, host.allocations());
  }

  @Test
  void aLongScriptCallsItsFunctionsAndAgrees() {
    StringBuilder terms = new StringBuilder();
    for (String function :
        "exp log sin cos tan sinh cosh tanh arcsin arccos arctan arg".split(" ")) {
      terms
          .append("+")
          .append(function)
          .append("(z/4+0.1)+")
          .append(function)
          .append("(re(z)/5+0.01)");
    }
    assertAgrees(
        Pixel.setup(scene("iterate z^2+c+(z^c" + terms + ")/40 until z escapes.", 15), 9, 8), true);
  }

  @Test
  void aScriptOfAsManyFunctionsAsTheLanguageAllowsFitsWebAssemblysLimits() {
    assertAgrees(Pixel.setup(scene(chain("sin ", 19_900), 4), 3, 1), true);
  }

  @Test
  void aScriptOfManyVariablesIsInterleavedLess() {
    StringBuilder shifts = new StringBuilder();
    for (int i = 1500; i > 0; i--) {
      shifts.append("set v" + i + " to v" + (i - 1) + ". ");
    }
    String script = "do " + shifts + "set v0 to z. set z to z^2+c+v1500+v2/9. until z escapes.";
    assertAgrees(Pixel.setup(scene(script, 6), 3, 2), true);
  }

  @ParameterizedTest
  @CsvSource({"'sqrt ', 1000000 operations", "'sin ', 50000 local variables"})
  void aKernelPastALimitIsRefusedByName(String function, String limit) {
    Setup setup = Pixel.setup(scene(chain(function, 19_900), 4).with("measure", "distance"), 1, 1);
    String message = assertThrows(InputException.class, () -> draw(setup, true)).getMessage();
    assertTrue(message.contains("limit of " + limit), message);
    assertEquals(0, host.allocations());
  }

  @Test
  void aHighPowerInADenominatorDoesNotOverflow() {
    Scene scene =
        scene("iterate z-(z^20-1)/(20z^19) until z stops.", 900)
            .with("re", "0.27")
            .with("span", "0.01");
    assertAgrees(Pixel.setup(scene, 3, 3), false);
    assertTrue(draw(Pixel.setup(scene, 1, 1), false).counts[0] > 300);
  }

  /** A map with one function applied to itself so many times. */
  static String chain(String function, int length) {
    return "iterate z^2+c+(" + function.repeat(length) + "z)/9 until z escapes.";
  }

  private static Scene scene(String script, int limit) {
    return Scene.EMPTY.with(Keys.SCRIPT, script).with(Keys.ITERATIONS, limit).with("span", "3");
  }

  private void assertAgrees(Setup setup, boolean shortcuts) {
    Samples samples = draw(setup, shortcuts);
    assertEquals(List.of(), Oracle.disagreements(setup, samples.counts, samples.tags));
  }

  private Samples draw(Setup setup, boolean shortcuts) {
    Samples samples = new Samples(setup.grid().width() * setup.grid().height());
    Sampler sampler = begin(setup, shortcuts, samples);
    for (int slices = 0; !sampler.advance(); slices++) {
      assertTrue(slices < 20, "too much work");
    }
    sampler.close();
    return samples;
  }

  private Sampler begin(Setup setup, boolean shortcuts, Samples samples) {
    Points points = new Points(samples.size());
    int width = setup.grid().width();
    for (int i = 0; i < samples.size(); i++) {
      points.add(i % width + 0.5f, i / width + 0.5f, i);
    }
    Sampler sampler = kernels.sampler(MeasuredProgram.program(setup), setup, shortcuts);
    sampler.begin(points, samples);
    return sampler;
  }
}
