package montel.kernel;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import montel.number.Complex;
import montel.scene.Keys;
import montel.scene.Scene;
import montel.scene.Setup;
import montel.script.Pixel;
import org.junit.jupiter.api.Test;

/** The oracle itself must be able to fail. */
class OracleTest {
  private static final int PIXELS = 100;

  @Test
  void namesAStablePixelThatIsWrong() {
    Setup setup = setup("iterate z^2+c until z escapes.");
    int[] counts = counts(setup);
    counts[0]++;
    assertEquals(
        List.of("pixel 0 has 3,0, not 2,0"), Oracle.disagreements(setup, counts, new int[PIXELS]));
  }

  @Test
  void excusesAFewUnstablePixelsButNotMany() {
    // The logistic map at 4 is chaotic, so after 200 iterations any nudge has changed the count.
    Setup setup =
        setup(
            "set w to 0.3+re(z)/9+im(z)/99. repeat 200 times set w to 4w*(1-w). do set k to k+1. until k > 900w.");
    int[] counts = counts(setup);
    counts[0] = -1;
    assertEquals(List.of(), Oracle.disagreements(setup, counts, new int[PIXELS]));
    for (int i = 0; i < PIXELS / 10; i++) {
      counts[i] = -1;
    }
    AssertionError failure =
        assertThrows(
            AssertionError.class, () -> Oracle.disagreements(setup, counts, new int[PIXELS]));
    assertTrue(failure.getMessage().startsWith("10 of 100 pixels"), failure.getMessage());
  }

  private static Setup setup(String script) {
    return Pixel.setup(Scene.EMPTY.with(Keys.SCRIPT, script).with(Keys.ITERATIONS, 1000), 10, 10);
  }

  private static int[] counts(Setup setup) {
    int[] counts = new int[PIXELS];
    for (int i = 0; i < PIXELS; i++) {
      counts[i] = Oracle.at(setup, i, Complex.ZERO).count();
    }
    return counts;
  }
}
