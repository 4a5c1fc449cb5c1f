package montel.dynamics.map;

import montel.number.Arithmetic;
import org.jspecify.annotations.Nullable;

/**
 * The equation z(preperiod + period) = z(preperiod). Its roots are the periodic points of a
 * dynamical plane, and the centres and Misiurewicz points of a parameter plane.
 */
public record PeriodEquation(int preperiod, int period) {
  /** A root, whose own preperiod and period may be lower. */
  public <T> @Nullable T solve(OrbitFamily<T> orbits, NewtonSolver<T> newton, T seed) {
    return newton.solve(
        seed,
        point -> {
          Jet<T> entry = orbits.advance(orbits.start(point), preperiod);
          return orbits.advance(entry, period).minus(entry).newtonStep();
        });
  }

  /** A root with exactly this preperiod and period. */
  public <T> @Nullable T solveExactly(OrbitFamily<T> orbits, NewtonSolver<T> newton, T seed) {
    T root =
        orbits.isHolomorphic()
            ? newton.solve(seed, point -> deflatedStep(orbits, point))
            : solve(orbits, newton, seed);
    return root != null && least(orbits, root, newton.places()).equals(this) ? root : null;
  }

  /**
   * Newton's step with the lower roots divided out, as in the dynatomic polynomial: with G(k, d) =
   * z(k + d) − z(k), it is for the product over d | p of (G(k, d)/G(k − 1, d))^μ(p/d).
   */
  private <T> T deflatedStep(OrbitFamily<T> orbits, T point) {
    Arithmetic<T> math = orbits.field().math();
    Jet<T> beforeEntry = orbits.advance(orbits.start(point), preperiod - 1);
    Jet<T> entry = preperiod > 0 ? orbits.step(beforeEntry) : beforeEntry;
    Jet<T> z = entry;
    T others = math.of(0, 0);
    for (int d = 1; d <= period; d++) {
      Jet<T> before = z;
      z = orbits.step(z);
      int sign = period % d == 0 ? moebius(period / d) : 0;
      if (sign != 0 && d < period) {
        others = math.add(others, math.mul(math.of(sign, 0), z.minus(entry).logRate()));
      }
      if (sign != 0 && preperiod > 0) {
        others = math.sub(others, math.mul(math.of(sign, 0), before.minus(beforeEntry).logRate()));
      }
    }
    Jet<T> gap = z.minus(entry);
    return math.div(gap.value(), math.add(gap.rate().p(), math.mul(gap.value(), others)));
  }

  private static int moebius(int n) {
    int sign = 1;
    int rest = n;
    for (int prime = 2; prime <= rest / prime; prime++) {
      if (rest % prime == 0) {
        rest /= prime;
        sign = rest % prime == 0 ? 0 : -sign;
      }
    }
    return rest > 1 ? -sign : sign;
  }

  /** The least preperiod and period of a root that is known to so many places. */
  public <T> PeriodEquation least(OrbitFamily<T> orbits, T root, int places) {
    Jet<T> start = orbits.start(root);
    Jet<T> entry = orbits.advance(start, preperiod);
    int leastPeriod = 1;
    for (Jet<T> z = orbits.step(entry); leastPeriod < period; leastPeriod++) {
      if (period % leastPeriod == 0 && meet(orbits.field(), z, entry, places)) {
        break;
      }
      z = orbits.step(z);
    }
    int leastPreperiod = 0;
    Jet<T> ahead = orbits.advance(start, preperiod > 0 ? leastPeriod : 0);
    for (Jet<T> z = start; leastPreperiod < preperiod; leastPreperiod++) {
      if (meet(orbits.field(), ahead, z, places)) {
        break;
      }
      z = orbits.step(z);
      ahead = orbits.step(ahead);
    }
    return new PeriodEquation(leastPreperiod, leastPeriod);
  }

  /** Whether two values differ by no more than the root's error would explain. */
  private static <T> boolean meet(NumberField<T> field, Jet<T> a, Jet<T> b, int places) {
    Jet<T> gap = a.minus(b);
    return field.log10Abs(gap.value()) < 2 - places + Math.max(0, field.log10Abs(gap.rate().p()));
  }
}
