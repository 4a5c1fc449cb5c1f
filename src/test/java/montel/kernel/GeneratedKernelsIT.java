package montel.kernel;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.microsoft.playwright.PlaywrightException;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import montel.harness.BrowserTest;
import montel.platform.EnginePage;
import montel.platform.EnginePage.Picture;
import montel.scene.Keys;
import montel.scene.Scene;
import montel.script.Pixel;
import montel.script.ScriptGenerator;
import org.junit.jupiter.api.Test;

/** Generated scripts, compiled and run in the browser, against the interpreter on the JVM. */
class GeneratedKernelsIT extends BrowserTest {
  private static final int SCRIPTS = Integer.getInteger("scripts", 120);
  private static final int WIDTH = 14;
  private static final int HEIGHT = 12;

  @Test
  void kernelsAgreeWithTheInterpreter() {
    EnginePage engine = EnginePage.start(blank());
    List<String> failures = new ArrayList<>();
    int varied = 0;
    for (int seed = 0; seed < SCRIPTS; seed++) {
      Scene scene = scene(seed);
      Picture picture = engine.render(scene, WIDTH, HEIGHT, seed % 2 == 0);
      List<String> wrong =
          Oracle.disagreements(
              Pixel.setup(scene, WIDTH, HEIGHT), picture.counts(), picture.flags());
      if (!wrong.isEmpty()) {
        failures.add(
            "seed " + seed + ", " + wrong.size() + " wrong, " + wrong.get(0) + ": " + scene + "\n");
      }
      varied += Arrays.stream(picture.counts()).distinct().count() > 2 ? 1 : 0;
    }
    assertEquals(List.of(), failures);
    assertTrue(varied > SCRIPTS / 2, "only " + varied + " pictures show anything");
  }

  @Test
  void theBrowserCompilesAKernelOfAsManyFunctionsAsTheLanguageAllows() {
    Scene scene =
        Scene.EMPTY.with(Keys.SCRIPT, KernelTest.chain("sin ", 19_900)).with(Keys.ITERATIONS, 5);
    Picture picture = EnginePage.start(blank()).render(scene, 4, 3, true);
    assertEquals(
        List.of(),
        Oracle.disagreements(Pixel.setup(scene, 4, 3), picture.counts(), picture.flags()));
  }

  @Test
  void aKernelPastALimitIsRefusedInWordsAndTheEngineGoesOn() {
    EnginePage engine = EnginePage.start(blank());
    Scene scene =
        Scene.EMPTY
            .with(Keys.SCRIPT, KernelTest.chain("sqrt ", 19_900))
            .with("measure", "distance");
    String message =
        assertThrows(PlaywrightException.class, () -> engine.render(scene, 4, 3, true))
            .getMessage();
    assertTrue(message.contains("The script's formulas are too long"), message);
    assertEquals(12, engine.render(scene(0), 4, 3, true).counts().length);
  }

  /** A third of the views are centred on 0, where symmetries apply. */
  private static Scene scene(int seed) {
    return Scene.EMPTY
        .with(Keys.SCRIPT, new ScriptGenerator(seed).script())
        .with(Keys.ITERATIONS, 20 + seed % 37)
        .with("plane", seed % 5 < 3 ? "parameter" : "dynamical")
        .with("span", "3.1")
        .with("re", seed % 3 == 0 ? "0" : "-0.2137")
        .with("im", seed % 3 == 0 ? "0" : "0.0713")
        .with("cRe", "-0.31")
        .with("cIm", seed % 4 == 0 ? "0" : "0.43");
  }
}
