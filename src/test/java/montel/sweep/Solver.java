package montel.sweep;

import java.util.List;
import java.util.Optional;
import java.util.Random;
import java.util.function.BiFunction;
import montel.number.BigArithmetic;
import montel.number.BigComplex;

/**
 * Finds points whose orbits do something exactly, by Newton's method in two real variables with
 * finite differences. That serves any map, holomorphic or not, and owes nothing to the engine's
 * derivatives or instruments. Distances and scales are binary logarithms.
 */
final class Solver {
  private static final int MAX_STEPS = 24;

  /** The iterations within which a preperiodic point repeats. */
  private static final int MAX_LANDING = 9;

  /** Differences are taken this far below the scale at which the orbit is linear. */
  private static final int LINEAR_BITS = 24;

  /** The bits at the end of a number that rounding may have spoilt. */
  private static final int NOISE_BITS = 32;

  private final Orbits orbits;
  private final BigArithmetic math;

  /** What is to vanish, from an orbit and the index n of its last point. */
  interface Equation extends BiFunction<List<BigComplex>, Integer, BigComplex> {}

  /** A solution for zₙ. A move by 2^scale from it moves zₙ by about 1. */
  record Root(BigComplex point, int n, int scale) {}

  /** A point whose zₙ repeats after a period. Its neighbours part from it at this rate. */
  record Preperiodic(BigComplex point, int n, int period, double iterationsPerBit) {}

  /** The orbits of a point, and of those 2^h to its right and above it. */
  private record Stencil(List<BigComplex> at, List<BigComplex> right, List<BigComplex> up, int h) {
    int last() {
      return Math.min(at.size(), Math.min(right.size(), up.size())) - 1;
    }
  }

  Solver(Orbits orbits) {
    this.orbits = orbits;
    math = orbits.math;
  }

  Equation returnsToStart() {
    return (orbit, n) -> math.sub(orbit.get(n), orbit.get(0));
  }

  Equation reaches(BigComplex target) {
    return (orbit, n) -> math.sub(orbit.get(n), target);
  }

  private Equation repeats(int period) {
    return (orbit, n) -> math.sub(orbit.get(n), orbit.get(n - period));
  }

  /** A random point that soon lands on a repelling cycle. */
  Optional<Preperiodic> preperiodic(Random random) {
    for (int tries = 0; tries < 600; tries++) {
      BigComplex start = tries < 400 ? orbits.anywhere(random) : nearBoundary(random);
      int period = random.nextInt(1, 4);
      Equation equation = repeats(period);
      Stencil stencil = stencil(start, MAX_LANDING, -LINEAR_BITS);
      for (int n = period + 1; n <= stencil.last(); n++) {
        if (scale(stencil, n) < -1 && equation.apply(stencil.at, n).log2() < -1) {
          Optional<Preperiodic> found =
              solve(equation, n, start, 0).flatMap(root -> ifRepelling(root, period));
          if (found.isPresent()) {
            return found;
          }
          break;
        }
      }
    }
    return Optional.empty();
  }

  /** Climbs to longer orbits that still end: for a boundary too thin to be hit by chance. */
  private BigComplex nearBoundary(Random random) {
    BigComplex best = orbits.anywhere(random);
    int longest = 0;
    for (int i = 0; i < 60; i++) {
      BigComplex point = orbits.around(best, -i / 5, random);
      int length = orbits.orbit(point, MAX_LANDING).size();
      if (length > longest && length <= MAX_LANDING) {
        best = point;
        longest = length;
      }
    }
    return best;
  }

  /** A cycle that repels slowly would give counts too high to check. */
  private Optional<Preperiodic> ifRepelling(Root root, int period) {
    int bits = 40;
    List<BigComplex> orbit = orbits.orbit(root.point, 4 * bits);
    List<BigComplex> other = orbits.orbit(orbits.moved(root.point, 1, 0.7, -bits - 8), 4 * bits);
    for (int n = 0; n < Math.min(orbit.size(), other.size()); n++) {
      if (orbits.distance(orbit.get(n), other.get(n)) > -8) {
        return Optional.of(new Preperiodic(root.point, root.n, period, (double) n / bits));
      }
    }
    return Optional.empty();
  }

  /** The same point, to this solver's precision. */
  Optional<BigComplex> refine(Preperiodic rough) {
    return solve(repeats(rough.period), rough.n, rough.point, -30).map(Root::point);
  }

  /**
   * A solution about 2^scale from an anchor on the boundary. Its n is the first at which a Newton
   * step from a random start is shorter than that, as in the ball method for a minibrot's period.
   */
  Optional<Root> near(BigComplex anchor, int scale, Equation equation, int maxN, Random random) {
    for (int tries = 0; tries < 24; tries++) {
      BigComplex start = orbits.around(anchor, scale, random);
      Stencil stencil = stencil(start, maxN, scale - LINEAR_BITS);
      // How near zₙ must already be for the step to be trusted depends on the map.
      int maxMiss = 1 - tries % 3;
      int attempts = 0;
      for (int n = 2; n <= stencil.last() && attempts < 4; n++) {
        int miss = equation.apply(stencil.at, n).log2();
        if (miss < maxMiss && miss + scale(stencil, n) < scale - 1) {
          attempts++;
          Optional<Root> root =
              solve(equation, n, start, scale)
                  .filter(found -> orbits.distance(found.point, anchor) > scale - 4);
          if (root.isPresent()) {
            return root;
          }
        }
      }
    }
    return Optional.empty();
  }

  /**
   * The scale of the minibrot at a nucleus. Near it the first return is w ↦ a·wᵈ + b·(c − c₀),
   * whose set ends about where the second return has moved as far from the first as that from the
   * start. Further out the returns are unrelated, so the bisection looks for a quarter of that.
   */
  int minibrotScale(Root nucleus) {
    int inside = 2 * NOISE_BITS - math.bits();
    int outside = nucleus.scale + 2;
    int period = nucleus.n;
    while (outside - inside > 1) {
      int middle = (inside + outside) / 2;
      List<BigComplex> z = orbits.orbit(orbits.moved(nucleus.point, 0.8, 0.6, middle), 2 * period);
      boolean isInside =
          z.size() > 2 * period
              && orbits.distance(z.get(2 * period), z.get(period))
                  < orbits.distance(z.get(period), z.get(0)) - 1;
      inside = isInside ? middle : inside;
      outside = isInside ? outside : middle;
    }
    return outside + 1;
  }

  /** Gives up on a step longer than 2^scale, and on steps that keep growing. */
  private Optional<Root> solve(Equation equation, int n, BigComplex start, int scale) {
    int floor = NOISE_BITS - math.bits();
    BigComplex point = start;
    int previous = scale;
    int h = scale - LINEAR_BITS;
    int setbacks = 0;
    for (int i = 0; i < MAX_STEPS && setbacks < 4; i++) {
      Stencil stencil = stencil(point, n, Math.max(floor, h));
      if (stencil.last() < n) {
        break;
      }
      BigComplex step = newtonStep(equation, stencil, n);
      if (!math.isFinite(step) || step.log2() > scale + 1) {
        break;
      }
      point = math.sub(point, step);
      if (step.log2() < floor) {
        return Optional.of(new Root(point, n, scale(stencil, n)));
      }
      setbacks += step.log2() >= previous ? 1 : 0;
      previous = step.log2();
      // The next error is about the square of this one, measured in the scale.
      h = Math.min(previous, 2 * previous - scale(stencil, n)) - LINEAR_BITS;
    }
    return Optional.empty();
  }

  /** Solves s·fx + t·fy = f for real s and t, by Cramer's rule. */
  private BigComplex newtonStep(Equation equation, Stencil stencil, int n) {
    BigComplex f = equation.apply(stencil.at, n);
    BigComplex fx = math.sub(equation.apply(stencil.right, n), f);
    BigComplex fy = math.sub(equation.apply(stencil.up, n), f);
    BigComplex inSteps = math.div(math.pair(cross(f, fy), cross(fx, f)), cross(fx, fy));
    return math.mul(inSteps, orbits.moved(BigComplex.ZERO, 1, 0, stencil.h));
  }

  private BigComplex cross(BigComplex a, BigComplex b) {
    return math.im(math.mul(math.conj(a), b));
  }

  private int scale(Stencil stencil, int n) {
    BigComplex z = stencil.at.get(n);
    return stencil.h
        - Math.max(orbits.distance(stencil.right.get(n), z), orbits.distance(stencil.up.get(n), z));
  }

  private Stencil stencil(BigComplex point, int n, int h) {
    return new Stencil(
        orbits.orbit(point, n),
        orbits.orbit(orbits.moved(point, 1, 0, h), n),
        orbits.orbit(orbits.moved(point, 0, 1, h), n),
        h);
  }
}
