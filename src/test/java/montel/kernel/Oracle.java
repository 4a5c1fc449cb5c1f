package montel.kernel;

import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import montel.number.Complex;
import montel.scene.Grid;
import montel.scene.Samples;
import montel.scene.Setup;
import montel.script.Pixel;

/** Holds a picture against the interpreter, wherever that does not hang on the last bits. */
public final class Oracle {
  private static final List<Complex> NUDGES =
      List.of(new Complex(1e-12, 2e-12), new Complex(-3e-12, -1e-12), new Complex(1e-14, -2e-14));

  private Oracle() {}

  public static Pixel at(Setup setup, int index, Complex nudge) {
    Grid grid = setup.grid();
    Complex point = grid.point(index % grid.width() + 0.5, index / grid.width() + 0.5).round();
    return Pixel.of(setup, MeasuredProgram.program(setup), point.plus(nudge));
  }

  /** The pixels whose count or flag is not the interpreter's, though that survives a nudge. */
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
    assertTrue(unstable < counts.length, "no pixel agrees");
    return wrong;
  }

  private static String outcome(Pixel pixel) {
    return pixel.count() + "," + pixel.flag();
  }
}
