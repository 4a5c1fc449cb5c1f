package montel.platform;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.microsoft.playwright.Page;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import montel.harness.BrowserTest;
import montel.ir.Interpreter;
import montel.ir.Variable;
import montel.number.BigArithmetic;
import montel.number.BigComplex;
import montel.scene.Keys;
import montel.scene.Scene;
import montel.scene.Setup;
import montel.script.Pixel;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The contract of {@code engine.js}. */
class EngineIT extends BrowserTest {
  private static final String MANDELBROT = "iterate z^2+c until z escapes.";

  private EnginePage engine;
  private Page page;

  @BeforeEach
  void start() {
    engine = EnginePage.start(blank());
    page = engine.page();
    page.evaluate("script => { self.script = script; }", MANDELBROT);
  }

  @Test
  void pixelsAreSampledAtTheirCentresWithTheImaginaryAxisUp() {
    Scene scene =
        Scene.EMPTY.with(Keys.SCRIPT, "if z = 2+2.5i then [here]. if im(z) < 2 then fail.");
    EnginePage.Picture picture =
        engine.render(scene.with("re", "1").with("im", "2").with("span", "2"), 3, 2, true);
    assertArrayEquals(new int[] {0, 0, 1, 0, 0, 0}, picture.flags());
    assertArrayEquals(new int[] {1, 1, 1, 0, 0, 0}, picture.counts());
  }

  @Test
  void aResultHasItsTypesAndIsLeftAloneByLaterRenders() {
    Object seen =
        page.evaluate(
            """
            async () => {
              const shares = [];
              const size = { width: 40, height: 30 };
              const first = await engine.render({ script: script + '[Outer].', re: -0.5, span: 3 }, { ...size, onProgress: (share) => shares.push(share) });
              await engine.render({ script, re: 9 }, size);
              const middle = 15 * 40 + 20;
              return [first.counts.constructor.name, first.flags.constructor.name, first.flagNames, first.counts[middle],
                [...first.image.data.slice(4 * middle, 4 * middle + 4)], shares.at(-1), shares.every((share, i) => !(share < shares[i - 1]))];
            }
            """);
    assertEquals(
        List.of("Int32Array", "Uint16Array", List.of("Outer"), 0, List.of(0, 0, 0, 255), 1, true),
        seen);
  }

  /** The script's term of 1e-200 is lost at any precision that the view itself suggests. */
  @Test
  void anExactPictureHasTheCountsOfAmplePrecision() {
    Scene scene =
        Scene.EMPTY
            .with(Keys.SCRIPT, "iterate z^2 + i + 1e-200*c until z escapes.")
            .with(Keys.ITERATIONS, 1000);
    Setup setup = Pixel.setup(scene, 5, 4);
    BigArithmetic math = new BigArithmetic(1500);
    Interpreter<BigComplex> run = new Interpreter<>(math, setup.inputs());
    List<Integer> wanted = new ArrayList<>();
    for (int i = 0; i < 20; i++) {
      run.run(setup.program(), math.of(setup.grid().point(i % 5 + 0.5, i / 5 + 0.5)));
      wanted.add(run.whole(Variable.COUNT));
    }
    assertTrue(wanted.stream().distinct().count() > 3);
    assertEquals(
        wanted,
        page.evaluate(
            "async (scene) => [...(await engine.render(scene, { width: 5, height: 4, exact: true })).counts]",
            scene.entries()));
  }

  /** With a shortcut, this pixel would be found interior at once. */
  @Test
  void anExactPictureRunsToTheLimitAndCanBeCancelled() {
    Object outcomes =
        page.evaluate(
            """
            async () => {
              const size = { width: 1, height: 1, exact: true };
              const endless = engine.render({ script, re: -0.1, iterations: 2e9 }, { ...size, signal: AbortSignal.timeout(1000) });
              const first = await endless.then(() => 'finished', () => 'cancelled');
              return [first, (await engine.render({ script, re: 1 }, size)).counts[0]];
            }
            """);
    assertEquals(List.of("cancelled", 3), outcomes);
  }

  @Test
  void anOrbitStartsWithTheSeedAndKeepsZeros() {
    Object orbit =
        page.evaluate(
            "async () => (await engine.orbit({ script, cRe: -1, iterations: 3 }, { re: '0', im: 0 })).map((z) => z.re + ' ' + z.im)");
    assertEquals(List.of("0 0", "-1 0", "0 0", "-1 0"), orbit);
  }

  @Test
  void checkGivesThePlaneAndPositions() {
    assertEquals(
        Map.of("plane", "parameter", "diagnostics", List.of()),
        page.evaluate("engine.check(script)"));
    Object first =
        page.evaluate(
            "async () => { const { severity, line, column } = (await engine.check('\\nset z to +')).diagnostics[0]; return [severity, line, column > 0]; }");
    assertEquals(List.of("error", 2, true), first);
  }

  @Test
  void badInputIsRefusedByNameAndTheEngineGoesOn() {
    Map<String, String> causes =
        Map.of(
            "{ script, span: -1 }, size", "span",
            "{ script, re: 'left' }, size", "left",
            "{ script, iterations: 1.5 }, size", "iterations",
            "{ script, span: '1e-10001' }, size", "1e-10000",
            "{ script, plane: 'julia' }, size", "dynamical",
            "{ script, palette: 'none such' }, size", "palette",
            "null, size", "empty",
            "{ script }", "width",
            "{ script }, { width: 16384, height: 16384 }", "limit");
    causes.forEach(
        (arguments, cause) -> {
          String message =
              (String)
                  page.evaluate(
                      "() => { const size = { width: 4, height: 4 }; return engine.render("
                          + arguments
                          + ").then(() => 'drawn', (error) => error.message); }");
          assertTrue(message.contains(cause), arguments + " gave: " + message);
        });
    assertEquals(
        0, engine.render(Scene.EMPTY.with(Keys.SCRIPT, MANDELBROT), 1, 1, true).counts()[0]);
  }

  @Test
  void anErrorInReadingTheArgumentsKeepsItsName() {
    Object names =
        page.evaluate(
            """
            () => Promise.all([
              engine.render({ script, re: Object.create(null) }, { width: 4, height: 4 }),
              engine.render({ script }, { width: 4, height: 4, signal: 5 }),
              engine.render({ script, span: -1 }, { width: 4, height: 4 }),
            ].map((call) => call.catch((error) => error.name)))
            """);
    assertEquals(List.of("TypeError", "TypeError", "Error"), names);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "repeat 1e12 times set z to z+1.",
        "do iterate w+1e-30 on w until w escapes. until z escapes."
      })
  void endlessWorkHoldsUpNothingAndCanBeAborted(String endless) {
    Object outcomes =
        page.evaluate(
            """
            async (endless) => {
              const control = new AbortController();
              const options = { width: 64, height: 64, shortcuts: false, signal: control.signal };
              const scene = { script: endless, iterations: 1e9, span: 0.1 };
              const calls = [engine.render(scene, options), engine.orbit(scene, { re: 0, im: 0 }, options)];
              const { counts } = await engine.render({ script }, { width: 1, height: 1 });
              control.abort();
              calls.push(engine.render({ script }, options));
              const names = await Promise.all(calls.map((call) => call.then(() => 'finished', (error) => error.name)));
              return [counts[0], ...names, (await engine.orbit({ script, iterations: 2 }, { re: 0, im: 0 })).length];
            }
            """,
            endless);
    assertEquals(List.of(0, "AbortError", "AbortError", "AbortError", 3), outcomes);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "self.onmessage = () => { throw new Error('struck down'); }",
        "self.onmessage = () => close()"
      })
  void aWorkerThatDiesIsReplacedAndItsJobsRedone(String death) {
    allowErrors("struck down");
    Scene scene = Scene.EMPTY.with(Keys.SCRIPT, MANDELBROT);
    int[] wanted = engine.render(scene, 200, 150, true).counts();
    page.workers().get(0).evaluate("() => { " + death + "; }");
    assertArrayEquals(wanted, engine.render(scene, 200, 150, true).counts());
  }

  @Test
  void closingRejectsWhatIsUnderWayAndEndsTheWorkers() {
    Object messages =
        page.evaluate(
            """
            () => {
              const render = () => engine.render({ script: 'repeat 1e12 times set z to z+1.' }, { width: 9, height: 9 }).catch((error) => error.message);
              const before = render();
              engine.close();
              return Promise.all([before, render()]);
            }
            """);
    assertEquals(List.of("The engine is closed.", "The engine is closed."), messages);
    page.waitForCondition(() -> page.workers().isEmpty());
  }
}
