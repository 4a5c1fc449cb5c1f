package montel.dynamics.orbit;

import montel.dynamics.map.Jet;
import montel.dynamics.map.NewtonSolver;
import montel.dynamics.map.NumberField;
import montel.dynamics.map.OrbitFamily;
import montel.dynamics.map.PeriodEquation;
import montel.number.Arithmetic;
import montel.number.Complex;
import org.jspecify.annotations.Nullable;

/**
 * Finds the attracting cycle of an orbit with no tolerance, so at any depth and long before the
 * orbit has converged. As in Brent's method, it compares the orbit with a checkpoint over windows
 * of doubling length. After each, the closest return suggests a period, and Newton's method a
 * cycle. The orbit counts as attracted if the return map is nearly linear between it and the cycle.
 */
final class AttractorFinder<T> {
  /**
   * How much the return map's slope may vary between orbit and cycle, as a fraction of 1 −
   * |multiplier|.
   */
  private static final double MAX_NONLINEARITY = 0.25;

  private static final int FIRST_WINDOW = 16;

  private final OrbitFamily<T> map;
  private final NumberField<T> field;
  private final int places;
  private T checkpoint;
  private int lag;
  private long window = FIRST_WINDOW;
  private int period = 1;
  private double closest = Double.POSITIVE_INFINITY;

  AttractorFinder(OrbitFamily<T> map, int places) {
    this.map = map;
    this.places = places;
    field = map.field();
    checkpoint = field.math().of(0, 0);
  }

  /** Takes the orbit's next value. Returns the cycle once the orbit is attracted. */
  @Nullable Cycle next(T z) {
    double gap = field.log10Distance(z, checkpoint);
    lag++;
    // Of the returns that are about as close, the first will do, and is the cheapest.
    if (gap < closest - 1) {
      closest = gap;
      period = lag;
    }
    if (lag < window) {
      return null;
    }
    checkpoint = z;
    lag = 0;
    window *= 2;
    closest = Double.POSITIVE_INFINITY;
    return attractorOf(z, period);
  }

  /** The cycle, of a period that divides this one, that attracts a point; or null. */
  @Nullable Cycle attractorOf(T z, int period) {
    Jet<T> returned = map.advance(map.start(z), period);
    if (!(field.log10Abs(returned.rate().multiplier()) < 0)) {
      return null;
    }
    PeriodEquation equation = new PeriodEquation(0, period);
    T root = equation.solve(map, new NewtonSolver<>(field, places, 0), z);
    if (root == null) {
      return null;
    }
    Arithmetic<T> math = field.math();
    Complex here = math.round(returned.rate().multiplier());
    Complex there = math.round(map.advance(map.start(root), period).rate().multiplier());
    return here.minus(there).abs() < MAX_NONLINEARITY * (1 - there.abs())
        ? Cycle.through(map, root, equation.least(map, root, places).period(), places)
        : null;
  }
}
