package montel.maps;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import montel.ir.Expr;
import montel.ir.Variable;
import montel.ir.pass.Derivative;
import montel.maps.SingularSet.Start;
import montel.maps.notation.Formulas;
import montel.number.Complex;
import org.jspecify.annotations.Nullable;

/**
 * Quick estimates from single orbits, for framing. A point is near a Julia set or a bifurcation if
 * the orbits from a cell around it spread over the sphere: by Marty's theorem, that is where the
 * iterates are not a normal family. So one test serves every map, whatever its orbits tend to.
 */
final class OrbitSurvey {
  private static final int ITERATIONS = 40;
  private static final int SEARCH_STEPS = 12;

  /** How far on the sphere a cell must spread. Points within about a cell of the boundary do. */
  private static final double SPREAD = 0.3;

  /** The second orbit starts this many cells away, near enough to give a derivative. */
  private static final double NUDGE = 1e-6;

  /** The interest of each period of an attracting cycle. Small ones above 2 make rabbits. */
  private static final int[] INTEREST = {0, 2, 3, 7, 6, 5, 4};

  /** Whether a parameter counts only if no orbit escapes, as in a connectedness locus. */
  boolean needsAllOrbits;

  /** Whether the last orbit that did not spread ran off to infinity. */
  private boolean hasEscaped;

  /** Newton's method for a critical point, where the start is only a guess. */
  private @Nullable FastFormula search;

  private final FastFormula map;
  private final FastFormula nudged;
  private final List<RootValues> starts = new ArrayList<>();
  private final Map<Variable, Complex> values;

  OrbitSurvey(Analysis analysis) {
    map = new FastFormula(analysis.map.formula());
    nudged = new FastFormula(analysis.map.formula());
    values = analysis.values(Complex.ZERO);
    if (analysis.isGuess) {
      Expr slope = Derivative.of(analysis.map.formula(), Formulas.Z);
      search =
          new FastFormula(Formulas.Z.read().minus(slope.over(Derivative.of(slope, Formulas.Z))));
    }
    for (Start start : analysis.free) {
      starts.add(new RootValues(start.root()));
    }
  }

  /** Of one iteration, in multiplications. */
  int cost() {
    return map.cost();
  }

  /** Sets the parameter, and returns where its singular orbits start. */
  List<Complex> choose(Complex c) {
    values.put(Formulas.C, c);
    map.at(values);
    nudged.at(values);
    List<Complex> points = new ArrayList<>();
    for (RootValues start : starts) {
      points.addAll(start.at(values));
    }
    if (search != null) {
      search.at(values);
      for (int step = 0; step < SEARCH_STEPS; step++) {
        points.set(0, search.apply(points.get(0)));
      }
    }
    return points;
  }

  boolean isNearBifurcation(Complex c, double cell) {
    List<Complex> points = choose(c);
    values.put(Formulas.C, c.plus(new Complex(NUDGE * cell, 0)));
    nudged.at(values);
    boolean isNear = false;
    for (Complex z : points) {
      // The first step gives the scale. A critical point's own motion is of second order.
      if (spreads(z, z, z, map.apply(z).minus(z).abs())) {
        isNear = true;
      } else if (needsAllOrbits && hasEscaped) {
        return false;
      }
    }
    return isNear;
  }

  Complex image(Complex z) {
    return map.apply(z);
  }

  /** For the chosen parameter, on the sphere with this centre and radius. */
  boolean isNearJuliaSet(Complex z, double cell, Complex centre, double radius) {
    return spreads(z, z.plus(new Complex(NUDGE * cell, 0)), centre, radius);
  }

  private boolean spreads(Complex first, Complex second, Complex centre, double radius) {
    Complex z = first;
    Complex w = second;
    double least = SPREAD * NUDGE / radius;
    for (int i = 0; i < ITERATIONS; i++) {
      Complex before = z;
      z = map.apply(z);
      w = nudged.apply(w);
      double size = radius * radius + z.minus(centre).norm();
      hasEscaped = !(size < 1e24 * radius * radius);
      if (hasEscaped || z.minus(before).norm() < 1e-8 * radius * radius) {
        return false;
      }
      if (z.minus(w).norm() > least * least * size * size) {
        return true;
      }
    }
    return false;
  }

  /**
   * High if all the singular orbits are attracted, and one of them soon to a cycle of a good
   * period.
   */
  double interest(Complex c) {
    double best = 0;
    double attracted = 0;
    for (Complex start : choose(c)) {
      double interest = interest(start, map.apply(start).minus(start).norm());
      best = Math.max(best, interest);
      attracted += interest > 1 ? INTEREST.length + 1 : 0;
    }
    return best + attracted;
  }

  /** Below 1 for an orbit that is not attracted, and then the higher the later it escapes. */
  private double interest(Complex start, double scale) {
    Complex z = start;
    Complex earlier = start;
    int lap = INTEREST.length - 1;
    for (int i = 0; i < 2 * ITERATIONS; i++) {
      z = map.apply(z);
      if (!(z.norm() < 1e24 * scale)) {
        return i / (2.0 * ITERATIONS);
      }
      if (z.minus(earlier).norm() < 1e-10 * scale) {
        int period = period(z, scale, i % lap + 1);
        // A fixed point's basin is nearly a disc, unless it attracts slowly.
        double lateness = i / (2.0 * ITERATIONS);
        return INTEREST[period] + (period == 1 ? lateness : 1 - lateness);
      }
      earlier = i % lap == lap - 1 ? z : earlier;
    }
    return 1;
  }

  /** An orbit that spirals in returns first at a multiple of its period. */
  private int period(Complex point, double scale, int multiple) {
    Complex z = map.apply(point);
    int period = 1;
    for (; period < multiple && z.minus(point).norm() > 1e-5 * scale; period++) {
      z = map.apply(z);
    }
    return period;
  }
}
