package montel.dynamics.rays;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import montel.base.InputException;
import montel.dynamics.Finding;
import montel.dynamics.map.Jet;
import montel.dynamics.map.NumberField;
import montel.dynamics.map.OrbitFamily;
import montel.dynamics.map.SearchContext;
import montel.dynamics.orbit.Cycle;
import montel.dynamics.orbit.LoopRun;
import montel.dynamics.rays.Boettcher.LogValue;
import montel.number.Arithmetic;
import montel.number.Complex;
import montel.number.Decimal;

/**
 * The level curve of Green's function through a point, by predictor and corrector: a step along the
 * tangent, as long as the curvature allows, then a Newton step on log|H| back to the level.
 */
public final class Equipotential<T> {
  private static final int MAX_POINTS = 4000;

  /** The iterations that each direction may take, in doubles; big floats get a tenth. */
  private static final double BUDGET = 2e6;

  /** The longest stride, as a share of the estimated distance to the set. */
  private static final double MAX_STRIDE = 0.25;

  private static final double MIN_STRIDE = 1e-5;

  /**
   * A step is halved if the logarithm of the gradient changes by more, so the curve looks smooth.
   */
  private static final double MAX_TURN = 0.16;

  private final SearchContext context;
  private final Boettcher<T> coordinate;
  private final NumberField<T> field;
  private final Arithmetic<T> math;
  private final T origin;
  private final int level;
  private final double height;

  private Equipotential(SearchContext context, Boettcher<T> coordinate) {
    this.context = context;
    this.coordinate = coordinate;
    field = coordinate.orbits.field();
    math = field.math();
    origin = field.of(context.point());
    level = escapeLevel();
    height = coordinate.read(origin, level).log().re();
  }

  public static Finding through(SearchContext context) {
    Boettcher<?> coordinate = new Boettcher<>(context, LoopRun.of(context).field());
    if (!coordinate.fitsDoubles()) {
      coordinate = new Boettcher<>(context, context.preciseField());
    }
    return new Equipotential<>(context, coordinate).finding();
  }

  private int escapeLevel() {
    OrbitFamily<T> orbits = coordinate.orbits;
    Jet<T> z = orbits.advance(orbits.start(origin), coordinate.asymptote.delay());
    for (int n = 0; n <= context.setup().iterations(); n++) {
      if (coordinate.read(z).log().re() > coordinate.asymptote.order() * Boettcher.FAR) {
        return n;
      }
      z = orbits.step(z);
    }
    throw new InputException(
        "That point does not escape, so its potential is 0. Choose a point outside the set.");
  }

  private Finding finding() {
    List<Decimal> points = new ArrayList<>(List.of(context.point()));
    boolean closes = follow(1, points);
    if (!closes) {
      Collections.reverse(points);
      follow(-1, points);
    }
    double size =
        Math.log10(height / coordinate.asymptote.order()) - level * Math.log10(coordinate.degree);
    int exponent = (int) Math.floor(size) - 5;
    BigDecimal potential = BigDecimal.valueOf(Math.round(Math.pow(10, size - exponent)), -exponent);
    String summary = "Potential " + Cycle.brief(Decimal.real(potential)) + ".";
    return Finding.of(summary + (closes ? "" : " Only the part near the point is drawn."), points)
        .with(Finding.POINT, context.point())
        .with(Finding.POTENTIAL, potential);
  }

  /** Adds the curve's points in one direction. Returns true if it closes. */
  private boolean follow(int direction, List<Decimal> points) {
    double budget = field == NumberField.DOUBLES ? BUDGET : BUDGET / 10;
    int limit = (int) Math.max(50, Math.min(MAX_POINTS, budget / (2 * level + 1)));
    T point = origin;
    LogValue<T> here = coordinate.read(point, level);
    double stride = MAX_STRIDE / 16;
    for (int n = 0; n < limit && stride > MIN_STRIDE; n++) {
      T step = math.div(math.of(0, direction * stride * height), here.slope());
      T next = correct(math.add(point, step));
      LogValue<T> there = coordinate.read(next, level);
      Complex change = field.log(math.div(there.slope(), here.slope()));
      if (!(change.abs() < MAX_TURN)) {
        stride /= 2;
        continue;
      }
      if (n > 8 && reachesOrigin(point, next)) {
        points.add(context.point());
        return true;
      }
      points.add(field.decimal(next, (int) -field.log10Abs(step) + 5));
      stride = change.abs() < MAX_TURN / 2 ? Math.min(MAX_STRIDE, 1.5 * stride) : stride;
      point = next;
      here = there;
    }
    return false;
  }

  private T correct(T point) {
    LogValue<T> value = coordinate.read(point, level);
    return math.sub(point, math.div(math.of(value.log().re() - height, 0), value.slope()));
  }

  private boolean reachesOrigin(T from, T to) {
    Complex along = math.round(math.div(math.sub(origin, from), math.sub(to, from)));
    return along.re() > 0 && along.re() <= 1.01 && Math.abs(along.im()) < 0.2;
  }
}
