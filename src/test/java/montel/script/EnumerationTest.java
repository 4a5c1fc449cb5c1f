package montel.script;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import montel.number.Complex;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** "for" and "roots", and the other words that typed maps are written in. */
class EnumerationTest {
  private static Complex value(String script) {
    return Pixel.of(script, 0.3, 0.4).value();
  }

  @Test
  void forRunsItsSentenceForEachValueInTurn() {
    assertEquals(12, value("for k in 1, 2: set n to 10n + k. end. report n.").re());
    assertEquals(12345, value("for k in 1, 2, 3, 4, 5 set n to 10n + k. report n.").re());
    assertEquals(
        11, value("set k to 1. for k in k, k: set n to 10n + k. set k to 5. end report n").re());
  }

  @Test
  void theCountAndTheReportAreThoseOfTheSlowestTurn() {
    for (String values : List.of("0, 0.25, 2", "2, 0.25, 0", "3, 0, 0.25, 2, 0")) {
      Pixel pixel =
          Pixel.of("for z in " + values + ": iterate 3z until z escapes. report z. end.", 0, 0);
      assertEquals(3, pixel.count());
      assertEquals(6.75, pixel.value().re());
    }
    assertEquals(0, Pixel.of("for z in 0, 0 iterate 3z until z escapes.", 0, 0).count());
  }

  /** The roots of (z − c)·…·(z − n·c) have known sums of powers. */
  @ParameterizedTest
  @ValueSource(ints = {1, 2, 3, 4, 7})
  void rootsGivesEachRoot(int degree) {
    String polynomial = "2";
    double cubes = 0;
    for (int k = 1; k <= degree; k++) {
      polynomial += "*(z - " + k + "c)";
      cubes += k * k * k;
    }
    Complex sum = value("for w in roots(" + polynomial + ")/c set sum to sum + w^3. report sum.");
    assertEquals(0, sum.minus(new Complex(cubes, 0)).abs(), 1e-8);
  }

  @Test
  void aTripleRootIsFound() {
    assertEquals(new Complex(6, 0), value("for w in roots((z - 2)^3) set n to n + w. report n."));
  }

  @Test
  void escapesPastTakesTheGreaterRadius() {
    assertEquals(7, Pixel.of("iterate 2z until z escapes past 100.", 1, 0).count());
    assertEquals(3, Pixel.of("iterate 2z until z escapes past 1.5.", 1, 0).count());
  }

  @Test
  void theNewWordsAreStillNames() {
    String script = "set for to 1. set in to 2. set past to 3. set roots to 4. ";
    assertEquals(10, value(script + "report for + in + past + roots").re());
    assertEquals(0, value("report for + in + past + roots").re());
  }
}
