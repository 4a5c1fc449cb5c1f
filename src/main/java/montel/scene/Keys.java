package montel.scene;

import java.math.BigDecimal;
import java.util.List;
import montel.base.InputException;
import montel.number.Decimal;
import montel.script.Plane;

/** The keys that decide what is computed at each pixel. */
public final class Keys {
  public static final int MAX_ITERATIONS = 2_000_000_000;
  public static final BigDecimal MIN_SPAN = new BigDecimal("1e-10000");
  public static final BigDecimal MAX_SPAN = new BigDecimal("1e100");
  public static final String PARAMETER_PREFIX = "param.";

  public static final Key<String> SCRIPT = Key.text("script", "");

  /** When absent, the script's own plane applies. */
  public static final Key<Plane> PLANE = Key.choice("plane", Plane.PARAMETER, Plane.values());

  public static final Key<BigDecimal> RE = coordinate("re");
  public static final Key<BigDecimal> IM = coordinate("im");
  public static final Key<BigDecimal> SPAN = positive("span", "4", MIN_SPAN, MAX_SPAN);
  public static final Key<BigDecimal> C_RE = coordinate("cRe");
  public static final Key<BigDecimal> C_IM = coordinate("cIm");

  /** When absent, the limit is automatic: see {@link Setup#mayRise}. */
  public static final Key<Integer> ITERATIONS = Key.whole("iterations", 0, 1, MAX_ITERATIONS);

  public static final Key<BigDecimal> MAX_RADIUS = radius("maxRadius", "4");
  public static final Key<BigDecimal> MIN_RADIUS = radius("minRadius", "0.1");
  public static final Key<BigDecimal> EPSILON = radius("epsilon", "1e-6");

  public static final Key<Double> ROTATION = Key.number("rotation", 0, -1e6, 1e6);
  public static final Key<Boolean> REFLECT = Key.toggle("reflect", false);
  public static final Key<Double> STRETCH = Key.number("stretch", 1, 1e-15, 1e15);
  public static final Key<Double> STRETCH_ANGLE = Key.number("stretchAngle", 0, -1e6, 1e6);

  /** The view is in the coordinate w = 1/z, so that its origin is the point at infinity. */
  public static final Key<Boolean> INVERTED = Key.toggle("inverted", false);

  public static final Key<Measure> MEASURE = Key.choice("measure", Measure.COUNT, Measure.values());

  /** Every key above; {@link #parameter} adds one for each {@code default}. */
  public static final List<Key<?>> ALL =
      List.of(
          SCRIPT,
          PLANE,
          RE,
          IM,
          SPAN,
          C_RE,
          C_IM,
          ITERATIONS,
          MAX_RADIUS,
          MIN_RADIUS,
          EPSILON,
          ROTATION,
          REFLECT,
          STRETCH,
          STRETCH_ANGLE,
          INVERTED,
          MEASURE);

  private Keys() {}

  /** The value of the {@code default} with this name. */
  public static Key<Decimal> parameter(String name) {
    return point(PARAMETER_PREFIX + name);
  }

  /** A key that holds a complex number of any length. */
  public static Key<Decimal> point(String name) {
    return new Key<>(name, Decimal.ZERO, Numbers::complex, Numbers::format);
  }

  private static Key<BigDecimal> coordinate(String name) {
    return new Key<>(name, BigDecimal.ZERO, Numbers::real, Numbers::format);
  }

  /** Radii are compared as squares, which must stay within a double's range. */
  private static Key<BigDecimal> radius(String name, String fallback) {
    return positive(name, fallback, new BigDecimal("1e-150"), new BigDecimal("1e150"));
  }

  private static Key<BigDecimal> positive(
      String name, String fallback, BigDecimal min, BigDecimal max) {
    return new Key<>(
        name, new BigDecimal(fallback), text -> readWithin(text, min, max), Numbers::format);
  }

  private static BigDecimal readWithin(String text, BigDecimal min, BigDecimal max) {
    BigDecimal value = Numbers.real(text);
    if (value.compareTo(min) < 0 || value.compareTo(max) > 0) {
      throw new InputException(
          "positive, within the limits " + Numbers.format(min) + " and " + Numbers.format(max));
    }
    return value;
  }
}
