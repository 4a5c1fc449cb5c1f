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
  /** log₁₀ of the radius, in pixels, within which a click most likely means the lowest period. */
  private static final double CLICK_RADIUS = 1;

  /** log₁₀ of how much nearer than that a centre must be to be preferred, whatever its period. */
  private static final double EXACT_HIT = -6;

  /** log₁₀ of the modulus past which an orbit has escaped, and its Newton steps mean nothing. */
  static final double ESCAPED = 4;

  /** log₁₀ of the distance from the critical point beyond which an iteration is no near return. */
  private static final double NEARBY = 0.5;

  /** The scan ends if no nearer return comes within this many times the iterations so far. */
  private static final int MAX_WAIT_FACTOR = 16;

  private static final int MAX_CANDIDATES = 8;

  record Centre(BigComplex c, int period) {}

  final CriticalOrbits<BigComplex> orbits;
  final NewtonSolver<BigComplex> newton;
  private final SearchContext context;
  private final NumberField<BigComplex> field;

  /** Centres are found to nearly all of the field's digits. */
  Centres(SearchContext context, NumberField<BigComplex> field) {
    this.context = context;
    this.field = field;
    orbits = new CriticalOrbits<>(context, field);
    newton = new NewtonSolver<>(field, field.digits() - 20, context.log10Reach());
  }

  /** The nearest centre of a period; for 0, of the component at the point, or else of any. */
  public static Finding nearest(SearchContext context, int period) {
    NumberField<BigComplex> field = context.preciseField();
    Centres centres = new Centres(context, field);
    BigComplex point = field.of(context.point());
    Centre centre = centres.ofPeriod(point, period > 0 ? period : Fate.of(context).period());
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
        .with(Finding.POINT, field.decimal(centre.c, context.places()))
        .with(Finding.PERIOD, centre.period);
  }

  @Nullable Centre ofPeriod(BigComplex point, int period) {
    if (period == 0) {
      return null;
    }
    BigComplex c =
        newton.nearest(
            point,
            context.log10Span(),
            seed -> new PeriodEquation(0, period).solveExactly(orbits, newton, seed));
    return c == null ? null : new Centre(c, period);
  }

  /** The centre of exactly this period that Newton's method finds from a seed. */
  @Nullable Centre fromSeed(BigComplex seed, int period) {
    BigComplex c = new PeriodEquation(0, period).solveExactly(orbits, newton, seed);
    return c == null ? null : new Centre(c, period);
  }

  /**
   * The first wanted centre among those that the point's own orbit, or a neighbour's, points to.
   */
  @Nullable Centre first(BigComplex point, Predicate<Centre> isWanted) {
    List<BigComplex> seeds = NewtonSolver.seeds(field, point, context.log10Span());
    for (int i = 0; i < seeds.size(); i++) {
      context.progress().accept((double) i / seeds.size());
      for (int period : likelyPeriods(seeds.get(i))) {
        Centre centre = fromSeed(seeds.get(i), period);
        if (centre != null && isWanted.test(centre)) {
          return centre;
        }
      }
    }
    return null;
  }

  /**
   * Candidate periods, in the manner of atom domains: the n for which Newton's step towards z(n) =
   * z(0) is the shortest so far. First come those within the click's radius, from the lowest, then
   * the others, from the nearest.
   */
  private List<Integer> likelyPeriods(BigComplex point) {
    double clickRadius = context.log10Pixel() + CLICK_RADIUS;
    List<Integer> near = new ArrayList<>();
    List<Integer> far = new ArrayList<>();
    Jet<BigComplex> start = orbits.start(point);
    Jet<BigComplex> z = orbits.step(start);
    double shortest = context.log10Reach();
    long limit = context.setup().iterations();
    for (int n = 1; n <= limit && field.log10Abs(z.value()) < ESCAPED; n++) {
      double step = stepSize(z.minus(start));
      if (step < Math.min(clickRadius, shortest) + EXACT_HIT) {
        near.add(0, n);
        break;
      }
      if (step < shortest - 0.01 && field.log10Distance(z.value(), start.value()) < NEARBY) {
        (step < clickRadius ? near : far).add(n);
        shortest = step;
        limit = Math.min(context.setup().iterations(), MAX_WAIT_FACTOR * (n + 100L));
      }
      z = orbits.step(z);
    }
    Collections.reverse(far);
    List<Integer> periods = new ArrayList<>(near.subList(0, Math.min(near.size(), MAX_CANDIDATES)));
    periods.addAll(far.subList(0, Math.min(far.size(), MAX_CANDIDATES)));
    return periods;
  }

  /** A division in full precision would cost more than the iteration. */
  private double stepSize(Jet<BigComplex> gap) {
    return orbits.isHolomorphic()
        ? field.log10Abs(gap.value()) - field.log10Abs(gap.rate().p())
        : field.log10Abs(gap.newtonStep());
  }
}
