package montel.dynamics;

import static montel.dynamics.Bench.QUADRATIC;
import static montel.dynamics.Bench.assertAt;
import static montel.dynamics.Bench.assertNear;
import static montel.dynamics.Instrument.EQUIPOTENTIAL;
import static montel.dynamics.Instrument.RAY;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import montel.base.InputException;
import montel.dynamics.rays.Angle;
import montel.number.Complex;
import montel.number.Decimal;
import montel.number.DoubleArithmetic;
import montel.scene.Numbers;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class RaysTest {
  private static final String RABBIT_ROOT = "-0.125+0.649519052838329i";

  @ParameterizedTest
  @CsvSource({
    "1/6, i",
    "1/2, -2",
    "1/7, " + RABBIT_ROOT,
    "2/7, " + RABBIT_ROOT,
    "0, 0.25",
    "1/3, -0.75",
    "3/7, -1.75",
    "2/5, -1.25",
    "1/15, 0.25+0.5i",
    "9/56, -0.101096363845622+0.956286510809142i",
    "5/12, -1.543689012692076"
  })
  void parameterRaysLand(String angle, String landing) {
    Finding ray = QUADRATIC.use(RAY, "angle=" + angle);
    assertAt(landing, ray);
    assertNear(landing, ray.points().get(ray.points().size() - 2), 0.03);
  }

  @Test
  void bothRaysOfAHighBulbLandOnTheCardioid() {
    Complex turn = DoubleArithmetic.INSTANCE.exp(new Complex(0, 2 * Math.PI / 12));
    Complex root = turn.times(0.5).minus(turn.times(turn).times(0.25));
    assertAt(root.re() + "+" + root.im() + "i", QUADRATIC.use(RAY, "angle=1/4095"));
    assertAt(root.re() + "+" + root.im() + "i", QUADRATIC.use(RAY, "angle=2/4095"));
  }

  @ParameterizedTest
  @CsvSource({
    "0, 1/8, 0.7071067811865476+0.7071067811865476i",
    "-1, 1/3, -0.618033988749895",
    "-1, 0, 1.618033988749895",
    "-1, 1/6, 0.618033988749895",
    "i, 1/6, i",
    "-0.75, 1/3, -0.5",
    "-2, 1/5, 0.618033988749895"
  })
  void dynamicalRaysLand(String c, String angle, String landing) {
    assertAt(landing, QUADRATIC.julia(c).use(RAY, "angle=" + angle));
  }

  @Test
  void theRaysOfTheSegmentAreHyperbolas() {
    double angle = 2 * Math.PI / 7;
    for (Decimal point : QUADRATIC.julia("-2").use(RAY, "angle=1/7").points()) {
      Complex z = point.round();
      double focal = z.plus(new Complex(2, 0)).abs() - z.minus(new Complex(2, 0)).abs();
      assertEquals(4 * Math.cos(angle), focal, 1e-6);
    }
  }

  @Test
  void raysOfOtherPolynomials() {
    Bench cubic = Bench.of("iterate z^3 + c until z escapes");
    assertAt("" + 2 / Math.sqrt(27), cubic.use(RAY, "angle=0"));
    Bench logistic = Bench.of("par set z to 1/2. iterate c*z*(1 - z) until z escapes");
    assertAt("4", logistic.use(RAY, "angle=1/4"));
    assertAt("0", logistic.julia("4").use(RAY, "angle=0"));
    assertAt("0.5i", Bench.of("iterate 16z^5 until z escapes").use(RAY, "angle=1/4"));
    assertAt("-1", Bench.of("iterate z^32 until z escapes").use(RAY, "angle=1/2"));
  }

  @Test
  void aRayReachesThePixelsOfADeepView() {
    Finding ray = QUADRATIC.with("im=1", "span=1e-80").use(RAY, "angle=1/6");
    long inView =
        ray.points().stream()
            .map(point -> point.minus(Numbers.complex("i")).round().abs())
            .filter(distance -> distance > 1e-83 && distance < 1e-80)
            .count();
    assertTrue(inView > 30, inView + " points");
  }

  @Test
  void aLongAngleIsTracedBeyondDoubles() {
    String angle = ((1L << 39) - 1) + "/" + ((1L << 40) - 1);
    Decimal root = QUADRATIC.use(RAY, "angle=" + angle).facts().get(Finding.POINT);
    double expected = 1.5 * Math.PI * Math.PI / Math.pow(4, 40);
    assertEquals(expected, root.minus(Numbers.complex("-2")).round().re(), expected * 1e-6);
  }

  @Test
  void aRayThatDoesNotLandSaysSo() {
    Finding crashed = QUADRATIC.julia("1").use(RAY, "angle=0");
    assertFalse(crashed.facts().has(Finding.POINT));
    assertTrue(crashed.summary().contains("does not land"));
    assertFalse(QUADRATIC.use(RAY, "angle=1/1000003").facts().has(Finding.POINT));
  }

  @Test
  void onlyPolynomialsHaveRays() {
    Bench.of("iterate z^2 + c/z^2 until z escapes").assertRefuses("divides", RAY, "angle=0");
    Bench.of("iterate c*sin(z) until z escapes").assertRefuses("function", EQUIPOTENTIAL);
    Bench.of("iterate z^2 + 1/c until z escapes").assertRefuses("polynomial in c", RAY, "angle=0");
    QUADRATIC.assertRefuses("outside the set", EQUIPOTENTIAL, "point=-1");
    QUADRATIC.assertRefuses("needs an angle", RAY);
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "1/0", "1/-3", "a", "1/2/3", "1e999"})
  void badAnglesAreRefused(String text) {
    assertThrows(InputException.class, () -> Angle.parse(text));
  }

  @Test
  void anglesAreReducedToOneTurn() {
    assertEquals(
        List.of("1/3", "6/7", "1/4", "0"),
        List.of("8 / 6", "−1/7", "0.25", "1").stream()
            .map(a -> Angle.parse(a).toString())
            .toList());
  }

  @Test
  void anEquipotentialOfTheSegmentIsAnEllipse() {
    Finding curve = QUADRATIC.julia("-2").use(EQUIPOTENTIAL, "point=2.05");
    assertEquals(Math.log(1.25), curve.facts().get(Finding.POTENTIAL).doubleValue(), 1e-6);
    assertEquals(curve.points().get(0), curve.points().get(curve.points().size() - 1));
    double turned = 0;
    Complex last = curve.points().get(0).round();
    for (Decimal point : curve.points()) {
      Complex z = point.round();
      assertEquals(4.1, z.plus(new Complex(2, 0)).abs() + z.minus(new Complex(2, 0)).abs(), 1e-3);
      turned += z.over(last).arg();
      last = z;
    }
    assertEquals(2 * Math.PI, turned, 1e-9);
  }

  @ParameterizedTest
  @ValueSource(strings = {"1", "0.4", "-2.0001"})
  void aParameterEquipotentialClosesAroundTheSet(String through) {
    Finding curve = QUADRATIC.use(EQUIPOTENTIAL, "point=" + through);
    double potential = curve.facts().get(Finding.POTENTIAL).doubleValue();
    assertEquals(curve.points().get(0), curve.points().get(curve.points().size() - 1));
    for (Decimal point : curve.points()) {
      Complex z = point.round();
      int n = 0;
      for (; z.abs() < 1e30; n++) {
        z = z.times(z).plus(point.round());
      }
      assertEquals(potential, Math.log(z.abs()) / Math.pow(2, n), potential * 0.01);
    }
  }
}
