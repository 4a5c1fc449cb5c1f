package montel.ir;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.function.UnaryOperator;
import montel.ir.pass.CycleMeasure;
import montel.ir.pass.DistanceMeasure;
import montel.number.Complex;
import montel.scene.Keys;
import montel.scene.Scene;
import montel.scene.Setup;
import montel.script.Pixel;
import montel.script.ScriptGenerator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class MeasuresTest {
  private static final String QUADRATIC = "iterate z^2 + c until z escapes.";
  private static final double PIXEL = 0.01;
  private static final UnaryOperator<Program> MULTIPLIER =
      program -> CycleMeasure.apply(program, CycleMeasure.MULTIPLIER);
  private static final UnaryOperator<Program> LANDMARK =
      program -> CycleMeasure.apply(program, CycleMeasure.LANDMARK);

  private static Pixel measure(
      UnaryOperator<Program> measure, String script, double re, double im) {
    Setup setup = Pixel.setup(Scene.EMPTY.with(Keys.SCRIPT, script), 400, 400);
    return Pixel.of(setup, measure.apply(setup.program()), new Complex(re, im));
  }

  private static double distance(String script, double re, double im) {
    return measure(DistanceMeasure::apply, script, re, im).shade() * PIXEL;
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "iterate z^2 until z escapes",
        "iterate z^5 until |z| > 10",
        "iterate bar(z)^2 until z escapes",
        "{real} iterate (x^2 - y^2, 2x*y) until (x, y) escapes",
        "do repeat 2 times set z to z^2 until z escapes or z stops"
      })
  void distanceToTheUnitCircleFromOutside(String script) {
    assertEquals(1.002 * Math.log(1.002), distance(script, 0.6 * 1.002, 0.8 * 1.002), 1e-9);
  }

  @Test
  void distanceBetweenBasins() {
    assertEquals(0.003, distance("iterate z - (z^2 - 1)/(2z) until z stops", 0.003, 0.7), 3e-4);
    assertEquals(0.002, distance("iterate z^2 until z vanishes", 0, 0.998), 1e-4);
    double linear = distance("iterate z*(z + 0.5)/(1 + 0.5z) until z stops", 0, 0.998);
    assertTrue(linear > 0.0005 && linear < 0.008, "a geometric limit: " + linear);
  }

  @Test
  void distanceToTheTipOfTheMandelbrotSetIsWithinKoebesBounds() {
    double estimate = distance("iterate z^2 + c until z > 1000", -2.001, 0);
    assertTrue(estimate > 0.0005 && estimate < 0.0021, "estimate " + estimate);
  }

  @Test
  void multipliersOfTheQuadraticFamily() {
    Pixel fixed = measure(MULTIPLIER, QUADRATIC, 0.2, 0);
    assertEquals(1, fixed.shade());
    assertEquals(1 - Math.sqrt(0.2), fixed.value().re(), 1e-9);
    Pixel doubled = measure(MULTIPLIER, QUADRATIC, -0.9, 0.1);
    assertEquals(2, doubled.shade());
    assertEquals(0, doubled.value().minus(new Complex(0.4, 0.4)).abs(), 1e-9);
  }

  @ParameterizedTest
  @CsvSource({"0.5, 1", "0.333, 1", "0.4, 1", "0.25, 1", "0.0909, 1", "0.5, 2", "0.2, 2"})
  void periodIsTheLeastWhereTheOrbitSpiralsInSlowly(double turns, int period) {
    Complex multiplier =
        new Complex(Math.cos(2 * Math.PI * turns), Math.sin(2 * Math.PI * turns)).times(0.985);
    Complex c =
        period == 1
            ? multiplier.times(0.5).minus(multiplier.times(multiplier).times(0.25))
            : multiplier.times(0.25).minus(Complex.ONE);
    assertEquals(period, measure(LANDMARK, QUADRATIC, c.re(), c.im()).shade());
  }

  @Test
  void newtonsTwoCycleHasOneLandmarkFromEitherPhase() {
    String script = "iterate z - (z^3 - 2z + 2)/(3z^2 - 2) until z stops";
    for (double seed : List.of(0.01, 0.999)) {
      Pixel pixel = measure(LANDMARK, script, seed, 0);
      assertEquals(new Pixel(0, 0, Complex.ONE, 2), pixel);
    }
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "{real} iterate (y - x/4, 3x/8) until (x, y) escapes",
        "iterate (-0.75re(z), im(z)/2) until z escapes",
        "set u to z do set t to u set u to v - u/4 set v to 3t/8 until u escapes"
      })
  void multiplierOfAMapOfTwoCoordinatesIsItsLargerEigenvalue(String script) {
    Pixel pixel = measure(MULTIPLIER, script, 0.3, 0.2);
    assertEquals(1, pixel.shade());
    assertEquals(0, pixel.value().minus(new Complex(-0.75, 0)).abs(), 1e-12);
  }

  @Test
  void chaosHasNoPeriod() {
    assertEquals(0, measure(MULTIPLIER, QUADRATIC, -1.9, 0).shade());
  }

  @Test
  void noMeasureChangesACountOrAFlag() {
    for (int seed = 0; seed < 60; seed++) {
      String script = new ScriptGenerator(seed).script();
      Setup setup =
          Pixel.setup(Scene.EMPTY.with(Keys.SCRIPT, script).with(Keys.ITERATIONS, 25), 9, 9);
      Program plain = setup.program();
      for (Program measured :
          List.of(DistanceMeasure.apply(plain), MULTIPLIER.apply(plain), LANDMARK.apply(plain))) {
        for (int i = 0; i < 5; i++) {
          Complex point = new Complex(0.3 * i - 0.9, 0.13 * i);
          Pixel expected = Pixel.of(setup, plain, point);
          Pixel actual = Pixel.of(setup, measured, point);
          assertEquals(expected.count(), actual.count(), script);
          assertEquals(expected.flag(), actual.flag(), script);
        }
      }
    }
  }
}
