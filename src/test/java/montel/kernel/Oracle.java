package montel.kernel;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import montel.number.Complex;
import montel.scene.Grid;
import montel.scene.Samples;
import montel.scene.Setup;
import montel.script.Pixel;

/**
 * Checks a picture against the interpreter, at every pixel whose result does not depend on
 * rounding.
 */
public final class Oracle {
  private static final List<Complex> NUDGES =
      List.of(new Complex(1e-12, 2e-12), new Complex(-3e-12, -1e-12), new Complex(1e-14, -2e-14));

  /**
   * The tests' scenes make few iterations, so rounding should decide hardly any of their pixels.
   */
  private static final double MAX_UNSTABLE_SHARE = 0.02;

  private Oracle() {}

  public static Pixel at(Setup setup, int index, Complex nudge) {
    Grid grid = setup.grid();
    Complex point = grid.point(index % grid.width() + 0.5, index / grid.width() + 0.5).round();
    return Pixel.of(setup, MeasuredProgram.program(setup), point.plus(nudge));
  }

  /**
   * The pixels whose count or flag is not the interpreter's. A pixel is excused as unstable if a
   * tiny nudge changes the interpreter's own result, but too many such excuses fail the test.
   */
  public static List<String> disagreements(Setup setup, int[] counts, int[] tags) {
    List<String> wrong = new ArrayList<>();
    int unstable = 0;
    for (int i = 0; i < counts.length; i++) {
      int index = i;
      String wanted = outcome(at(setup, i, Complex.ZERO));
      String got = counts[i] + "," + (tags[i] & Samples.FLAG_BITS);
      if (got.equals(wanted)) {
        continue;
      }
      if (NUDGES.stream().allMatch(nudge -> outcome(at(setup, index, nudge)).equals(wanted))) {
        wrong.add("pixel " + i + " has " + got + ", not " + wanted);
      } else {
        unstable++;
      }
    }
    assertTrue(
        unstable <= MAX_UNSTABLE_SHARE * counts.length,
        unstable + " of " + counts.length + " pixels differ and are excused as unstable");

    return wrong;
  }

  private static String outcome(Pixel pixel) {
    return pixel.count() + "," + pixel.flag();
  }
}
