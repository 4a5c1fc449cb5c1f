package montel.dynamics.points;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.function.Predicate;
import montel.base.InputException;
import montel.dynamics.Finding;
import montel.dynamics.map.CriticalOrbits;
import montel.dynamics.map.Jet;
import montel.dynamics.map.NewtonSolver;
import montel.dynamics.map.NumberField;
import montel.dynamics.map.PeriodEquation;
import montel.dynamics.map.SearchContext;
import montel.dynamics.orbit.Fate;
import montel.number.BigComplex;
import org.jspecify.annotations.Nullable;

/** Finds parameters whose critical orbit is periodic: the centres of hyperbolic components. */
public final class Centres {
  /** log₁₀ of the radius, in pixels, within which the lowest period is the likeliest aim. */
  private static final double AIM = 1;

  /** log₁₀ of how much nearer than the aim a centre must be for the point to be meant as it. */
  private static final double SPOT_ON = -6;

  /** Past this size an orbit has escaped, and its steps say nothing. */
  static final double ESCAPED = 4;

  /** log₁₀ of the distance from the critical point beyond which a pass is no near return. */
  private static final double NEARBY = 0.5;

  /** An orbit with no nearer return in this many times its length so far is given up. */
  private static final int PATIENCE = 16;

  private static final int MAX_CANDIDATES = 8;

  record Centre(BigComplex c, int period) {}

  final CriticalOrbits<BigComplex> orbits;
  final NewtonSolver<BigComplex> newton;
  private final SearchContext outlook;
  private final NumberField<BigComplex> field;

  /** Centres are found to nearly all of the field's digits. */
  Centres(SearchContext outlook, NumberField<BigComplex> field) {
    this.outlook = outlook;
    this.field = field;
    orbits = new CriticalOrbits<>(outlook, field);
    newton = new NewtonSolver<>(field, field.digits() - 20, outlook.reach());
  }

  /** The nearest centre of a period; for 0, of the component at the point, or else of any. */
  public static Finding nearest(SearchContext outlook, int period) {
    NumberField<BigComplex> field = outlook.fine();
    Centres centres = new Centres(outlook, field);
    BigComplex point = field.of(outlook.point());
    Centre centre = centres.ofPeriod(point, period > 0 ? period : Fate.of(outlook).period());
    if (centre == null && period == 0) {
      centre = centres.first(point, any -> true);
    }
    if (centre == null) {
      throw new InputException(
          ("Newton's method did not converge to a centre"
                  + (period > 0 ? " of period " + period : ""))
              + " near there. Try nearer to the set, or raise the iterations.");
    }
    return Finding.of("The critical point has period " + centre.period + ".", List.of())
        .with(Finding.POINT, field.decimal(centre.c, outlook.places()))
        .with(Finding.PERIOD, centre.period);
  }

  @Nullable Centre ofPeriod(BigComplex point, int period) {
    if (period == 0) {
      return null;
    }
    BigComplex c =
        newton.nearest(
            point,
            outlook.span(),
            seed -> new PeriodEquation(0, period).solveExactly(orbits, newton, seed));
    return c == null ? null : new Centre(c, period);
  }

  /**
   * The first wanted centre among those that the point's own orbit, or a neighbour's, points to.
   */
  @Nullable Centre first(BigComplex point, Predicate<Centre> isWanted) {
    List<BigComplex> seeds = NewtonSolver.seeds(field, point, outlook.span());
    for (int i = 0; i < seeds.size(); i++) {
      outlook.progress().accept((double) i / seeds.size());
      for (int period : likelyPeriods(seeds.get(i))) {
        BigComplex c = new PeriodEquation(0, period).solveExactly(orbits, newton, seeds.get(i));
        if (c != null && isWanted.test(new Centre(c, period))) {
          return new Centre(c, period);
        }
      }
    }
    return null;
  }

  /**
   * The n for which Newton's step towards z(n) = z(0) is the shortest so far: first those within
   * the aim, from the lowest, then the others, from the nearest.
   */
  private List<Integer> likelyPeriods(BigComplex point) {
    double aim = outlook.pixel() + AIM;
    List<Integer> near = new ArrayList<>();
    List<Integer> far = new ArrayList<>();
    Jet<BigComplex> start = orbits.start(point);
    Jet<BigComplex> z = orbits.step(start);
    double shortest = outlook.reach();
    long limit = outlook.setup().iterations();
    for (int n = 1; n <= limit && field.size(z.value()) < ESCAPED; n++) {
      double step = stepSize(z.minus(start));
      if (step < Math.min(aim, shortest) + SPOT_ON) {
        near.add(0, n);
        break;
      }
      if (step < shortest - 0.01 && field.gap(z.value(), start.value()) < NEARBY) {
        (step < aim ? near : far).add(n);
        shortest = step;
        limit = Math.min(outlook.setup().iterations(), PATIENCE * (n + 100L));
      }
      z = orbits.step(z);
    }
    Collections.reverse(far);
    List<Integer> periods = new ArrayList<>(near.subList(0, Math.min(near.size(), MAX_CANDIDATES)));
    periods.addAll(far.subList(0, Math.min(far.size(), MAX_CANDIDATES)));
    return periods;
  }

  /** A division in full precision would cost more than the pass. */
  private double stepSize(Jet<BigComplex> gap) {
    return orbits.isHolomorphic()
        ? field.size(gap.value()) - field.size(gap.rate().p())
        : field.size(gap.newtonStep());
  }
}
