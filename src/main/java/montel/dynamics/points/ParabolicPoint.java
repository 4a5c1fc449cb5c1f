package montel.dynamics.points;

import montel.dynamics.map.Family;
import montel.dynamics.map.Jet;
import montel.dynamics.map.NewtonSolver;
import montel.dynamics.map.NumberField;
import montel.dynamics.map.OrbitFamily;
import montel.dynamics.map.PeriodEquation;
import montel.number.Arithmetic;
import org.jspecify.annotations.Nullable;

/**
 * Finds a parameter at which a cycle's multiplier is a root of unity μ, by Newton's method in z and
 * c on fᵖ(z) = z and (fᵖ)′(z) = μ. Both partial derivatives are differences in high precision.
 */
public final class ParabolicPoint<T> {
  private final Family<T> family;
  private final NewtonSolver<T> newton;
  private final NumberField<T> field;
  private final Arithmetic<T> math;
  private final int period;

  /** The periodic point, which moves along with each of Newton's steps in c. */
  private T z;

  public ParabolicPoint(Family<T> family, NewtonSolver<T> newton, int period) {
    this.family = family;
    this.newton = newton;
    this.period = period;
    field = family.field();
    math = field.math();
    z = math.of(0, 0);
  }

  /**
   * The parabolic parameter near one whose orbit lingers by the cycle, or null.
   *
   * @param order the order of the root of unity
   * @param iterations for how long the orbit stays bounded
   */
  public @Nullable T near(T c, int order, int iterations) {
    T slowest = slowestPoint(c, iterations);
    // With multiplier 1 two cycles merge, and the orbit squeezes between them.
    T point =
        order == 1
            ? slowest
            : new PeriodEquation(0, period)
                .solve(family.member(), new NewtonSolver<>(field, 8, 0.5), slowest);
    if (point == null) {
      return null;
    }
    z = point;
    double turns = field.log(afterOnePeriod(z, c).rate().p()).im() / (2 * Math.PI);
    T angle = math.div(math.of(0, 2 * Math.rint(turns * order)), math.of(order, 0));
    T multiplier = math.exp(math.mul(math.pi(), angle));
    return newton.solve(c, parameter -> step(parameter, multiplier));
  }

  /** Where the orbit moves least in one period. */
  private T slowestPoint(T c, int iterations) {
    Jet<T> behind = family.start(c);
    Jet<T> ahead = family.advance(behind, period);
    T slowest = behind.value();
    double least = Double.POSITIVE_INFINITY;
    for (int i = period; i < iterations; i++) {
      double gap = field.log10Distance(ahead.value(), behind.value());
      slowest = gap < least ? behind.value() : slowest;
      least = Math.min(least, gap);
      behind = family.step(behind);
      ahead = family.step(ahead);
    }
    return slowest;
  }

  private Jet<T> afterOnePeriod(T point, T c) {
    family.start(c);
    OrbitFamily<T> map = family.member();
    return map.advance(map.start(point), period);
  }

  /** Moves z, and returns the step in c. */
  private T step(T c, T multiplier) {
    T h = field.polar(-field.digits() / 2.0, 0);
    Jet<T> here = afterOnePeriod(z, c);
    Jet<T> byZ = afterOnePeriod(math.add(z, h), c).minus(here);
    Jet<T> byC = afterOnePeriod(z, math.add(c, h)).minus(here);
    T gapByZ = math.sub(byZ.value(), h);
    T gap = math.mul(h, math.sub(here.value(), z));
    T residual = math.mul(h, math.sub(here.rate().p(), multiplier));
    T determinant = cross(gapByZ, byC.value(), byZ.rate().p(), byC.rate().p());
    z = math.sub(z, math.div(cross(gap, byC.value(), residual, byC.rate().p()), determinant));
    return math.div(cross(gapByZ, gap, byZ.rate().p(), residual), determinant);
  }

  /** The determinant of the rows (a, b) and (c, d). */
  private T cross(T a, T b, T c, T d) {
    return math.sub(math.mul(a, d), math.mul(b, c));
  }
}
