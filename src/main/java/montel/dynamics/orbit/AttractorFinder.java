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
 * Watches an orbit for an attracting cycle, with no tolerance, so at any depth and long before the
 * orbit has converged. After each of a series of doubling stretches, the closest return suggests a
 * period, and Newton's method a cycle. The orbit is caught if the map is nearly linear between
 * them.
 */
final class AttractorFinder<T> {
  /** How far from linear the return may be, as a share of its contraction. */
  private static final double BEND = 0.25;

  private static final int FIRST_STRETCH = 16;

  private final OrbitFamily<T> map;
  private final NumberField<T> field;
  private final int places;
  private T mark;
  private int lag;
  private long stretch = FIRST_STRETCH;
  private int period = 1;
  private double closest = Double.POSITIVE_INFINITY;

  AttractorFinder(OrbitFamily<T> map, int places) {
    this.map = map;
    this.places = places;
    field = map.field();
    mark = field.math().of(0, 0);
  }

  /** Takes the orbit's next value. Returns the cycle once the orbit is caught. */
  @Nullable Cycle watch(T z) {
    double gap = field.gap(z, mark);
    lag++;
    // Of the returns that are about as close, the first will do, and is the cheapest.
    if (gap < closest - 1) {
      closest = gap;
      period = lag;
    }
    if (lag < stretch) {
      return null;
    }
    mark = z;
    lag = 0;
    stretch *= 2;
    closest = Double.POSITIVE_INFINITY;
    return catching(z);
  }

  private @Nullable Cycle catching(T z) {
    Jet<T> lap = map.advance(map.start(z), period);
    if (!(field.size(lap.rate().multiplier()) < 0)) {
      return null;
    }
    PeriodEquation equation = new PeriodEquation(0, period);
    T root = equation.solve(map, new NewtonSolver<>(field, places, 0), z);
    if (root == null) {
      return null;
    }
    Arithmetic<T> math = field.math();
    Complex here = math.round(lap.rate().multiplier());
    Complex there = math.round(map.advance(map.start(root), period).rate().multiplier());
    return here.minus(there).abs() < BEND * (1 - there.abs())
        ? Cycle.through(map, root, equation.least(map, root, places).period(), places)
        : null;
  }
}
