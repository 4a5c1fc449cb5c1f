package montel.maps;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import montel.ir.Expr;
import montel.ir.Variable;
import montel.maps.SingularSet.Role;
import montel.maps.SingularSet.Start;
import montel.maps.algebra.RootFormula;
import montel.maps.notation.Formulas;
import montel.number.Complex;

/**
 * Picks the singular orbits that a parameter plane must follow. A relation between orbits is
 * algebraic in the parameters, so one that holds at several arbitrary values is taken to hold
 * always.
 */
final class FreeOrbits {
  /** Of different sizes, so that quick convergence at some is not mistaken for a relation. */
  static final List<Complex> TRIALS =
      List.of(
          new Complex(0.4137, 0.2719),
          new Complex(-0.7321, 1.0813),
          new Complex(0.0313, -0.0571),
          new Complex(-4.3117, -2.9303));

  private static final int LENGTH = 5;

  /** Relative differences below this are rounding. */
  private static final double SAME = 1e-10;

  /** An orbit lands on a cycle if it was this far from it one iteration earlier. */
  private static final double APART = 1e-4;

  private final FastFormula map;
  private final FastFormula slope;
  private final List<Map<Variable, Complex>> trials = new ArrayList<>();

  /** The first points of an orbit, from its singular value on, and |f′| at each. */
  private record Prefix(Complex[] points, double[] slopes, boolean meetsPole) {}

  FreeOrbits(Expr formula, Expr derivative, Set<Variable> fields) {
    map = new FastFormula(formula);
    slope = new FastFormula(derivative);
    for (Complex c : TRIALS) {
      Map<Variable, Complex> values = new HashMap<>(Map.of(Formulas.C, c));
      for (Variable field : fields) {
        values.put(field, new Complex(0.3 + 0.17 * values.size(), 0.11 * trials.size() - 0.23));
      }
      trials.add(values);
    }
  }

  /** Those whose fate depends on the parameters, and repeats no earlier one's. */
  List<Start> among(List<Start> starts) {
    List<Start> free = new ArrayList<>();
    List<List<Prefix>> followed = new ArrayList<>();
    for (int trial = 0; trial < trials.size(); trial++) {
      followed.add(new ArrayList<>());
    }
    for (Start start : starts) {
      List<List<Prefix>> own = prefixes(start);
      int reasons = -1;
      for (int trial = 0; trial < trials.size(); trial++) {
        reasons &= reasonsToDrop(own.get(trial), followed.get(trial));
      }
      boolean isFree = reasons == 0;
      for (int trial = 0; isFree && trial < trials.size(); trial++) {
        followed.get(trial).addAll(own.get(trial));
      }
      if (isFree) {
        free.add(start);
      }
    }
    return free;
  }

  /**
   * A bit for each reason that applies to some orbit; 0 if there is an orbit to which none does.
   */
  private static int reasonsToDrop(List<Prefix> orbits, List<Prefix> followed) {
    int all = 0;
    for (Prefix orbit : orbits) {
      int reasons =
          (orbit.meetsPole ? 1 : 0)
              | (landsOnCycle(orbit) ? 2 : 0)
              | (repeats(orbit, followed) ? 4 : 0);
      if (reasons == 0) {
        return 0;
      }
      all |= reasons;
    }
    return all;
  }

  /** Whether the orbit of a value meets a pole for all parameters. */
  boolean reachesPole(Expr value) {
    for (List<Prefix> orbits : prefixes(new Start(RootFormula.of(value), Role.CRITICAL_VALUE))) {
      if (!orbits.get(0).meetsPole) {
        return false;
      }
    }
    return true;
  }

  private List<List<Prefix>> prefixes(Start start) {
    RootValues values = new RootValues(start.root());
    List<List<Prefix>> all = new ArrayList<>();
    for (Map<Variable, Complex> trial : trials) {
      map.at(trial);
      slope.at(trial);
      List<Prefix> orbits = new ArrayList<>();
      for (Complex point : values.at(trial)) {
        orbits.add(prefix(point, start.role() == Role.CRITICAL_POINT));
      }
      all.add(orbits);
    }
    return all;
  }

  private Prefix prefix(Complex start, boolean isCriticalPoint) {
    Complex[] points = new Complex[LENGTH + 1];
    double[] slopes = new double[LENGTH + 1];
    points[0] = isCriticalPoint ? start : new Complex(Double.NaN, 0);
    boolean meetsPole = false;
    for (int k = 1; k <= LENGTH; k++) {
      points[k] = k == 1 && !isCriticalPoint ? start : map.apply(points[k - 1]);
      slopes[k] = slope.apply(points[k]).abs();
      meetsPole |= k <= 3 && isPole(points[k]);
    }
    return new Prefix(points, slopes, meetsPole);
  }

  /** Unlike an overflow, a pole has far smaller values close by. Nothing overflows at 0. */
  private boolean isPole(Complex z) {
    Complex step = new Complex(APART * (z.abs() + APART), 0);
    double beside = map.apply(z.plus(step)).abs() + map.apply(z.minus(step)).abs();
    return z.abs() == 0
        ? !map.apply(z).isFinite()
        : Double.isFinite(beside) && !(map.apply(z).abs() <= beside / APART);
  }

  private static boolean landsOnCycle(Prefix orbit) {
    Complex[] z = orbit.points;
    for (int k = 1; k <= LENGTH; k++) {
      for (int j = 0; j < k; j++) {
        if (isNear(z[j], z[k], SAME) && (j == 0 || !isNear(z[j - 1], z[k - 1], APART))) {
          return true;
        }
      }
    }
    return false;
  }

  /** Whether it joins another orbit, or is its image under a symmetry, which keeps each |f′|. */
  private static boolean repeats(Prefix orbit, List<Prefix> others) {
    for (Prefix other : others) {
      boolean mirrors = orbit.slopes[1] != 0;
      boolean joins = false;
      for (int k = 1; k <= 3; k++) {
        double a = orbit.slopes[k];
        mirrors &=
            Math.abs(a - other.slopes[k]) <= 100 * SAME * a
                || !(Double.isFinite(a) || Double.isFinite(other.slopes[k]));
        joins |= isNear(orbit.points[1], other.points[k], SAME);
        joins |= isNear(orbit.points[k], other.points[1], SAME);
      }
      if (mirrors || joins) {
        return true;
      }
    }
    return false;
  }

  /** Near 0 the tolerance is absolute, since 0 may be the difference of larger terms. */
  private static boolean isNear(Complex a, Complex b, double tolerance) {
    return a.minus(b).abs() < tolerance * (a.abs() + 1e-4);
  }
}
