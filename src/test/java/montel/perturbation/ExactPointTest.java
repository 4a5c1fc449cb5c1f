package montel.perturbation;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import montel.base.InputException;
import montel.ir.Interpreter;
import montel.ir.Variable;
import montel.number.BigArithmetic;
import montel.number.BigComplex;
import montel.number.Decimal;
import montel.scene.Keys;
import montel.scene.Scene;
import montel.scene.Setup;
import montel.script.Pixel;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The bits that a point gets, against runs with far more than it can need. */
class ExactPointTest {
  private static final int AMPLE_BITS = 4000;
  private static final String QUADRATIC = "iterate z^2 + c until z escapes.";

  /** Each view loses a small term, at the bits that its span suggests and at 64 more. */
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          set z to z^20 + i. iterate z^2 + i until z escapes.                  ; span=1e-6
          iterate z^2 + i + 1e-200*c until z escapes.                          ; span=4
          iterate z^2 + i + exp(c) until z escapes.                            ; re=-400 span=6
          iterate z^2 + i*cos(1e-90*c) until z escapes.                        ; span=4
          iterate z^2 + i*exp(1e-150*c) until z escapes.                       ; span=4
          set z to ((0.1 + 1e-99*z) - (0.1 + 2e-99*z))*1e99. iterate z^2 + i until z escapes. ; span=3
          set z to (sin(1e-60*z) - 1e-60*z)*6e180. iterate z^2 + i until z escapes. ; span=3
          if 1 + 1e-200*re(z) < 1 then [Left].                                 ; span=4
          iterate z - (z^3 - 1)/(3z^2) until z stops.                          ; epsilon=1e-150
          iterate 1e40*z^2 + 1e-40*i + 1e-140*c until z > 4e-40.               ; span=4
          """)
  void aLostTermRaisesTheBits(String script, String settings) {
    Setup setup = setup(script, settings);
    ExactPoint exact = new ExactPoint(setup, setup.program());
    int firstBits = exact.bits();
    Set<List<Integer>> wanted = new HashSet<>();
    int wrongAtFirst = 0;
    for (int i = 0; i < 6; i++) {
      Decimal point = setup.grid().point(3.5 + 17 * i, 90.5 - 11 * i);
      List<Integer> result = run(setup, point, AMPLE_BITS);
      int bits = ExactPoint.bitsFor(setup, setup.program(), point, () -> {});
      assertEquals(result, run(setup, point, bits), "alone, at " + point);
      assertEquals(result, finish(exact, point), "after others, at " + point);
      wrongAtFirst += result.equals(run(setup, point, firstBits)) ? 0 : 1;
      wanted.add(result);
    }
    assertTrue(wrongAtFirst > 0, "the first bits were enough");
    assertTrue(wanted.size() > 1, "the view is blank");
  }

  /** The constant lies on the discontinuity to 60 digits, and the side depends on re(z) alone. */
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          if (0.6 + 1e-60*re(z), 0.8)*4 escapes then [Right].
          if (0.7 + 1e-60*re(z))*3 - 0.2 > 1.9 then [Right].
          if arg((-1, (0.7 + 1e-60*re(z))*3 - 0.2 - 1.9)) > 0 then [Right].
          set t to (0.7 + 1e-60*re(z))*3 - 0.1. reduce t mod 1. if t < 0.5 then [Right].
          """)
  void aNearTieIsNotLeftToChance(String script) {
    Setup setup = setup(script, "span=4");
    for (int x = 0; x < 100; x++) {
      Decimal point = setup.grid().point(x + 0.5, 20.5);
      assertEquals(
          List.of(1, x < 50 ? 0 : 1), finish(new ExactPoint(setup, setup.program()), point));
    }
  }

  @Test
  void theLastDigitOfALongParameterCounts() {
    Setup setup = setup(QUADRATIC, "plane=dynamical span=1e-150 cIm=1." + "0".repeat(200) + "1");
    List<Integer> wanted = run(setup, Decimal.ZERO, AMPLE_BITS);
    assertTrue(wanted.get(0) > 500);
    assertEquals(wanted, finish(new ExactPoint(setup, setup.program(), 40), Decimal.ZERO));
  }

  /** A superattracting cycle, an exact counter, a value that is only noise, and plain escape. */
  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      textBlock =
          """
          iterate z^2 - 1 until z escapes.
          do set n to n + 1. reduce n mod 3. if n < 1 then set z to z^2. until z escapes.
          do set w to sin(pi). set z to z/2 + w. until z escapes.
          iterate z^2 + 0.26 until z escapes.
          """)
  void harmlessRoundingRaisesNothing(String script) {
    Setup setup = setup(script, "span=4");
    ExactPoint exact = new ExactPoint(setup, setup.program());
    int firstBits = exact.bits();
    Decimal point = Decimal.of(0.1, 0.07);
    assertEquals(run(setup, point, 400), finish(exact, point));
    assertEquals(firstBits, exact.bits());
    assertFalse(exact.isSensitive());
  }

  @Test
  void aChaoticOrbitNeedsNoBitsForItsLength() {
    Setup setup = setup(QUADRATIC, "iterations=50000");
    ExactPoint exact = new ExactPoint(setup, setup.program());
    assertEquals(List.of(0, 0), finish(exact, Decimal.of(-1.9, 0)));
    assertTrue(exact.isSensitive());
    assertTrue(exact.bits() < 200, exact.bits() + " bits");
  }

  /** No precision can tell on which side of the unit circle this point lies. */
  @Test
  void aTieIsNotPursued() {
    Setup setup = setup("iterate z^2 until z > 1.", "span=4");
    ExactPoint exact = new ExactPoint(setup, setup.program());
    finish(exact, Decimal.of(0.6, 0.8));
    assertTrue(exact.bits() < 1000, exact.bits() + " bits");
  }

  @Test
  void theBitsFallAgainAfterAHardPoint() {
    Setup setup = setup("set z to z^20 + i. iterate z^2 + i until z escapes.", "span=4");
    ExactPoint exact = new ExactPoint(setup, setup.program());
    int firstBits = exact.bits();
    finish(exact, Decimal.of(1e-5, 0));
    assertTrue(exact.bits() > 332, exact.bits() + " bits cannot hold i + 1e-100");
    for (int i = 0; i < 50; i++) {
      finish(exact, Decimal.of(0.9, 0.3));
    }
    assertEquals(firstBits, exact.bits());
  }

  @Test
  void aPointPastTheLimitIsRefused() {
    Setup setup = setup("if 1 + re(z/10)^50000 > 1 then [Above].", "span=4");
    ExactPoint exact = new ExactPoint(setup, setup.program());
    InputException error =
        assertThrows(InputException.class, () -> finish(exact, Decimal.of(1, 0)));
    assertTrue(error.getMessage().contains("bits of precision"), error.getMessage());
  }

  private static Setup setup(String script, String settings) {
    Scene scene = Scene.EMPTY.with(Keys.SCRIPT, script).with(Keys.ITERATIONS, 1000);
    for (String setting : settings.split(" ")) {
      scene = scene.with(setting.split("=")[0], setting.split("=")[1]);
    }
    return Pixel.setup(scene, 100, 100);
  }

  private static List<Integer> finish(ExactPoint exact, Decimal point) {
    exact.start(point);
    boolean isFinished = false;
    while (!isFinished) {
      isFinished = exact.advance();
    }
    return outcome(exact.result());
  }

  private static List<Integer> run(Setup setup, Decimal point, int bits) {
    BigArithmetic math = new BigArithmetic(bits);
    Interpreter<BigComplex> run = new Interpreter<>(math, setup.inputs());
    run.run(setup.program(), math.of(point));
    return outcome(run);
  }

  private static List<Integer> outcome(Interpreter<BigComplex> run) {
    return List.of(run.whole(Variable.COUNT), run.whole(Variable.FLAG));
  }
}
