package montel.dynamics.map;

import java.math.BigDecimal;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import montel.base.InputException;
import montel.ir.Program;
import montel.ir.Variable;
import montel.number.Arithmetic;
import montel.number.BigArithmetic;
import montel.number.BigComplex;
import montel.number.Decimal;
import montel.perturbation.PrecisionPolicy;
import montel.scene.Keys;
import montel.scene.Numbers;
import montel.scene.Scene;
import montel.scene.Setup;
import montel.script.Plane;
import montel.script.Script;
import org.jspecify.annotations.Nullable;

/**
 * Where an instrument looks: a point of a plane, and the view around it, which sets how far to
 * search and how many digits to find.
 *
 * @param log10Span log₁₀ of the view's height near the point
 */
public record SearchContext(
    Setup setup, Plane plane, Decimal point, double log10Span, ProgressMonitor progress) {
  /** A view is taken to be 10³ pixels high. */
  private static final int PIXEL_DIGITS = 3;

  /** The most decimal places of a result, which must fit in a scene. */
  public static final int MAX_PLACES = 20_000;

  private static final int SPARE_PLACES = 17;

  /** Without a point it looks at the view's centre, or at 0 if that is the point at infinity. */
  public static SearchContext of(
      Scene scene, Setup setup, Plane plane, @Nullable Decimal point, ProgressMonitor progress) {
    if (plane == Plane.PARAMETER && setup.script().plane() != Plane.PARAMETER) {
      throw new InputException(
          "This instrument works in the parameter plane, and a script without c has none.");
    }
    double span = Numbers.log10(scene.get(Keys.SPAN));
    Decimal centre = setup.grid().centre();
    if (!scene.get(Keys.INVERTED)) {
      return new SearchContext(setup, plane, point == null ? centre : point, span, progress);
    }
    int places = Math.max(0, (int) -span) + SPARE_PLACES;
    NumberField<BigComplex> field = NumberField.big(2 * places);
    Arithmetic<BigComplex> math = field.math();
    BigComplex z = point == null ? math.div(math.of(1, 0), field.of(centre)) : field.of(point);
    if (!math.isFinite(z) || math.isZero(z)) {
      return new SearchContext(setup, plane, Decimal.ZERO, 0, progress);
    }
    Decimal at = point == null ? field.significant(z, places) : point;
    return new SearchContext(
        setup, plane, at, span + Math.max(-2, 2 * field.log10Abs(z)), progress);
  }

  public Script script() {
    return setup.script();
  }

  public Program program() {
    return script().program(plane);
  }

  public Map<Variable, Decimal> inputs() {
    return setup.inputs();
  }

  /** log₁₀ of a pixel's width. */
  public double log10Pixel() {
    return log10Span - PIXEL_DIGITS;
  }

  /** The decimal places to which points are found: never fewer than the point was given with. */
  public int places() {
    return Math.max(Math.max(0, (int) Math.ceil(-log10Pixel())) + SPARE_PLACES, givenPlaces());
  }

  /** log₁₀ of how far a search may go: a few views, or as far as the point is uncertain. */
  public double log10Reach() {
    return Math.max(log10Span + 0.6, givenPlaces() == 0 ? log10Span : 1 - givenPlaces());
  }

  private int givenPlaces() {
    return Math.min(MAX_PLACES, Math.max(scale(point.re()), scale(point.im())));
  }

  private static int scale(BigDecimal part) {
    return part.signum() == 0 ? 0 : Math.max(0, part.scale());
  }

  /** Big floats wide enough for a minibrot, whose size can be the square of the view's. */
  public NumberField<BigComplex> preciseField() {
    return NumberField.big(2 * places() + 20);
  }

  public SearchContext withIterations(int limit) {
    return new SearchContext(setup.withIterations(limit), plane, point, log10Span, progress);
  }

  /**
   * Computes something of the point's orbit, with the precision that {@link
   * PrecisionPolicy#atPoint} asks for. A point with far more digits than a double has is meant to
   * its last digit.
   */
  public <R> R atPoint(Function<NumberField<?>, R> compute, ToIntFunction<R> iterations) {
    int given = givenPlaces() < 2 * SPARE_PLACES ? Integer.MIN_VALUE : givenPlaces();
    BigDecimal pixel = BigDecimal.valueOf(1, Math.max(given, (int) Math.ceil(-log10Pixel())));
    return PrecisionPolicy.atPoint(
        setup.at(plane, program(), point, pixel),
        math -> compute.apply(field(math)),
        iterations,
        progress::heartbeat);
  }

  /** Big floats also get the digits to which a cycle is found. */
  private NumberField<?> field(Arithmetic<?> math) {
    return math instanceof BigArithmetic big
        ? NumberField.big(
            Math.max(preciseField().digits(), (int) Math.ceil(big.bits() * Math.log10(2))))
        : NumberField.DOUBLES;
  }
}
