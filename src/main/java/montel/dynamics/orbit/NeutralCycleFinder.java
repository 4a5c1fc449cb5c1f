package montel.dynamics.orbit;

import java.util.ArrayList;
import java.util.List;
import montel.dynamics.map.Jet;
import montel.dynamics.map.NewtonSolver;
import montel.dynamics.map.NumberField;
import montel.dynamics.map.OrbitFamily;
import montel.dynamics.map.PeriodEquation;
import montel.number.Arithmetic;
import montel.number.BigComplex;
import montel.number.Complex;
import org.jspecify.annotations.Nullable;

/**
 * Finds the cycle, with a multiplier of modulus 1, that governs an orbit which never comes to rest:
 * a parabolic one that it tends to, or the centre of a Siegel disc in which it rotates.
 *
 * <p>The period divides the lag of the orbit's closest return. For each divisor, Newton's method
 * starts from the mean of the return map's orbit. Finding such a cycle is not enough: the orbit
 * must also be in one of its petals, or in its disc.
 */
final class NeutralCycleFinder<T> {
  /** The iterations that are looked at. They serve for periods up to a few hundred. */
  private static final int LENGTH = 1 << 14;

  private static final int MIN_RETURNS = 8;

  /** The mean must return to within this share of the orbit's radius to be worth a search. */
  private static final double MAX_MEAN_GAP = 0.3;

  /**
   * In a Siegel disc the orbit is h(λⁿw) with h analytic, so its mean is the centre h(0). With
   * smooth weights the error falls faster than any power of the length (Das, Saiki, Sander and
   * Yorke's weighted Birkhoff average). On the disc's edge h is not smooth, and the error falls
   * only as a power. Below the first of these shares of the radius the orbit is inside; below the
   * second it may also be on the edge, or just beyond.
   */
  private static final double ERROR_IN_DISC = 1e-10;

  private static final double ERROR_AT_EDGE = 1e-3;

  /** So many returns deep in a petal, the leading term of the Fatou coordinate rules. */
  private static final double MIN_PETAL_DEPTH = 8;

  private final NumberField<T> field;
  private final OrbitFamily<T> map;
  private final OrbitFamily<BigComplex> fineMap;
  private final int places;
  private final List<T> orbit = new ArrayList<>();

  /** How an orbit relates to the cycle. */
  enum Motion {
    TENDS,
    ROTATES,
    ROTATES_AT_EDGE
  }

  record Found(Cycle cycle, Motion motion) {}

  /** The fine map is the same one, with twice the digits to which the cycle is found. */
  NeutralCycleFinder(OrbitFamily<T> map, OrbitFamily<BigComplex> fineMap, int places) {
    this.map = map;
    this.fineMap = fineMap;
    this.places = places;
    field = map.field();
  }

  @Nullable Found find(T start) {
    int lag = 1;
    double closest = Double.POSITIVE_INFINITY;
    T z = start;
    for (int n = 0; n < LENGTH; n++) {
      orbit.add(z);
      z = map.step(map.start(z)).value();
      double gap = field.log10Distance(z, start);
      if (!field.math().isFinite(z) || field.log10Abs(z) > Fate.LARGE) {
        return null;
      } else if (gap < closest && n < LENGTH / MIN_RETURNS) {
        closest = gap;
        lag = n + 1;
      }
    }
    for (int period = 1; period <= lag; period++) {
      Found found = lag % period == 0 ? ofPeriod(period, lag) : null;
      if (found != null) {
        return found;
      }
    }
    return null;
  }

  private @Nullable Found ofPeriod(int period, int lag) {
    T mean = mean(period);
    double radius = Double.NEGATIVE_INFINITY;
    for (int n = 0; n < LENGTH; n += period) {
      radius = Math.max(radius, field.log10Distance(orbit.get(n), mean));
    }
    // An orbit within this of its mean is at rest, but for rounding.
    double noise = 4 - field.digits() + Math.max(0, field.log10Abs(mean));
    double gap = field.log10Distance(map.advance(map.start(mean), period).value(), mean);
    if (radius < noise || !(gap < radius + Math.log10(MAX_MEAN_GAP))) {
      return null;
    }
    NumberField<BigComplex> fine = fineMap.field();
    BigComplex seed = fine.of(field.math().decimal(mean));
    PeriodEquation equation = new PeriodEquation(0, period);
    BigComplex root =
        equation.solve(fineMap, new NewtonSolver<>(fine, places, Math.max(0, radius)), seed);
    if (root == null || equation.least(fineMap, root, places).period() < period) {
      return null;
    }
    Cycle cycle = Cycle.through(fineMap, root, period, places);
    if (cycle.type().equals("parabolic")) {
      return isInPetal(root, lag) ? new Found(cycle, Motion.TENDS) : null;
    }
    double error = fine.log10Distance(root, seed);
    if (!cycle.type().equals("indifferent")
        || !map.isHolomorphic()
        || error > Math.max(noise, radius + Math.log10(ERROR_AT_EDGE))) {
      return null;
    }
    boolean isInside = error < Math.max(noise, radius + Math.log10(ERROR_IN_DISC));
    return new Found(cycle, isInside ? Motion.ROTATES : Motion.ROTATES_AT_EDGE);
  }

  /** Of every period-th point, with the weight exp(−1/(t(1 − t))) for t from 0 to 1. */
  private T mean(int period) {
    Arithmetic<T> math = field.math();
    T first = orbit.get(0);
    T sum = math.of(0, 0);
    double total = 0;
    for (int n = period; n < LENGTH; n += period) {
      double t = (double) n / LENGTH;
      double weight = Math.exp(-1 / (t * (1 - t)));
      sum = math.add(sum, math.mul(math.sub(orbit.get(n), first), math.of(weight, 0)));
      total += weight;
    }
    return math.add(first, math.div(sum, math.of(total, 0)));
  }

  /**
   * With w measured from a parabolic point with k petals, the return map is g(w) = w + a·wᵏ⁺¹ + …,
   * and u = w/(g(w) − w) falls by about k in each return. The attracting petals are where Re u is
   * far below 0, and the repelling ones where it is far above (Leau and Fatou's flower).
   */
  private boolean isInPetal(BigComplex point, int lag) {
    Arithmetic<BigComplex> math = fineMap.field().math();
    T last = orbit.get((LENGTH - 1) / lag * lag);
    Jet<BigComplex> z = fineMap.start(fineMap.field().of(field.math().decimal(last)));
    Complex[] u = new Complex[2];
    for (int i = 0; i < u.length; i++) {
      Jet<BigComplex> next = fineMap.advance(z, lag);
      u[i] = math.round(math.div(math.sub(z.value(), point), math.sub(next.value(), z.value())));
      z = next;
    }
    Complex fall = u[0].minus(u[1]);
    return fall.re() > 0.5
        && Math.abs(fall.im()) < fall.re() / 4
        && u[1].re() < -MIN_PETAL_DEPTH * fall.re();
  }
}
