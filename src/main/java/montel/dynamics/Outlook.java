package montel.dynamics;

import java.math.BigDecimal;
import java.util.Map;
import java.util.function.DoubleConsumer;
import montel.ir.Program;
import montel.ir.Variable;
import montel.number.Arithmetic;
import montel.number.BigComplex;
import montel.number.Decimal;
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
 * @param span log₁₀ of the view's height near the point
 */
record Outlook(Setup setup, Plane plane, Decimal point, double span, DoubleConsumer progress) {
  /** A view is taken to be 10³ pixels high. */
  private static final int PIXEL_DIGITS = 3;

  /** Within what a scene can hold. */
  static final int MAX_PLACES = 20_000;

  private static final int SPARE_PLACES = 17;
  private static final int DOUBLE_DEPTH = 11;

  /** Without a point it looks at the view's centre, or at 0 if that is the point at infinity. */
  static Outlook of(
      Scene scene, Setup setup, Plane plane, @Nullable Decimal point, DoubleConsumer progress) {
    if (plane == Plane.PARAMETER && setup.script().plane() != Plane.PARAMETER) {
      throw new IllegalArgumentException(
          "This instrument works in the parameter plane, and a script without c has none.");
    }
    double span = Numbers.log10(scene.get(Keys.SPAN));
    Decimal centre = setup.grid().centre();
    if (!scene.get(Keys.INVERTED)) {
      return new Outlook(setup, plane, point == null ? centre : point, span, progress);
    }
    int places = Math.max(0, (int) -span) + SPARE_PLACES;
    Field<BigComplex> field = Field.big(2 * places);
    Arithmetic<BigComplex> math = field.math();
    BigComplex z = point == null ? math.div(math.of(1, 0), field.of(centre)) : field.of(point);
    if (!math.isFinite(z) || math.isZero(z)) {
      return new Outlook(setup, plane, Decimal.ZERO, 0, progress);
    }
    Decimal at = point == null ? field.significant(z, places) : point;
    return new Outlook(setup, plane, at, span + Math.max(-2, 2 * field.size(z)), progress);
  }

  Script script() {
    return setup.script();
  }

  Program program() {
    return script().program(plane);
  }

  Map<Variable, Decimal> inputs() {
    return setup.inputs();
  }

  /** log₁₀ of a pixel's width. */
  double pixel() {
    return span - PIXEL_DIGITS;
  }

  /** The decimal places to which points are found: never fewer than the point was given with. */
  int places() {
    return Math.max(Math.max(0, (int) Math.ceil(-pixel())) + SPARE_PLACES, givenPlaces());
  }

  /** log₁₀ of how far a search may go: a few views, or as far as the point is uncertain. */
  double reach() {
    return Math.max(span + 0.6, givenPlaces() == 0 ? span : 1 - givenPlaces());
  }

  private int givenPlaces() {
    return Math.min(MAX_PLACES, Math.max(scale(point.re()), scale(point.im())));
  }

  private static int scale(BigDecimal part) {
    return part.signum() == 0 ? 0 : Math.max(0, part.scale());
  }

  /** Enough for a small copy of the set, whose size can be the square of the view's. */
  Field<BigComplex> fine() {
    return Field.big(2 * places() + 20);
  }

  /** Enough to tell pixels apart. */
  Field<?> quick() {
    return pixel() > -DOUBLE_DEPTH && givenPlaces() < 2 * SPARE_PLACES ? Field.DOUBLES : fine();
  }
}
