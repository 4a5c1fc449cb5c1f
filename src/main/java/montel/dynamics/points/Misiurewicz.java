package montel.dynamics.points;

import java.util.ArrayList;
import java.util.List;
import montel.base.InputException;
import montel.dynamics.Finding;
import montel.dynamics.map.CriticalOrbits;
import montel.dynamics.map.Jet;
import montel.dynamics.map.NewtonSolver;
import montel.dynamics.map.NumberField;
import montel.dynamics.map.PeriodEquation;
import montel.dynamics.map.SearchContext;
import montel.dynamics.orbit.Cycle;
import montel.number.BigComplex;
import montel.number.Complex;
import org.jspecify.annotations.Nullable;

/** Finds parameters whose critical orbit falls onto a repelling cycle. */
public final class Misiurewicz {
  /** The longest period that is looked for when none is given. */
  private static final int MAX_PERIOD = 64;

  /** log₁₀ of the radii searched, in pixels. */
  private static final double[] SEARCH_RADII = {0.7, 1.4, 2.1};

  private static final int MAX_TRIES = 12;

  private final SearchContext context;
  private final NumberField<BigComplex> field;
  private final CriticalOrbits<BigComplex> orbits;
  private final NewtonSolver<BigComplex> newton;

  /** A value of the orbit, with what a quick comparison needs. */
  private record OrbitValue(Jet<BigComplex> z, Complex near, double log10Slope) {}

  private Misiurewicz(SearchContext context) {
    this.context = context;
    field = context.preciseField();
    orbits = new CriticalOrbits<>(context, field);
    newton = new NewtonSolver<>(field, context.places() + 10, context.log10Reach());
  }

  /** The nearest one. A preperiod or period of 0 is found automatically, the simplest first. */
  public static Finding nearest(SearchContext context, int preperiod, int period) {
    Misiurewicz search = new Misiurewicz(context);
    BigComplex point = search.field.of(context.point());
    Finding finding =
        preperiod > 0 && period > 0
            ? search.exactly(point, new PeriodEquation(preperiod, period))
            : search.any(point, preperiod, period);
    if (finding == null) {
      throw new InputException(
          "Newton's method did not converge to a Misiurewicz point near there. Try at a tip, a"
              + " branch point or the eye of a spiral.");
    }
    return finding;
  }

  private @Nullable Finding exactly(BigComplex point, PeriodEquation equation) {
    BigComplex c =
        newton.nearest(
            point, context.log10Span(), seed -> equation.solveExactly(orbits, newton, seed));
    return c == null ? null : finding(c, equation);
  }

  private @Nullable Finding any(BigComplex point, int preperiod, int period) {
    for (double radius : SEARCH_RADII) {
      for (PeriodEquation guess :
          nearReturns(point, context.log10Pixel() + radius, preperiod, period)) {
        NewtonSolver<BigComplex> close =
            new NewtonSolver<>(field, newton.places(), context.log10Pixel() + radius + 0.6);
        BigComplex c = guess.solveExactly(orbits, close, point);
        Finding finding = c == null ? null : finding(c, guess);
        if (finding != null) {
          return finding;
        }
      }
    }
    return null;
  }

  /** The first equations that Newton's method would solve by a step shorter than the radius. */
  private List<PeriodEquation> nearReturns(
      BigComplex point, double radius, int preperiod, int period) {
    List<PeriodEquation> guesses = new ArrayList<>();
    List<OrbitValue> recent = new ArrayList<>();
    Jet<BigComplex> z = orbits.start(point);
    for (int n = 1; n <= context.setup().iterations() && guesses.size() < MAX_TRIES; n++) {
      z = orbits.step(z);
      if (!(field.log10Abs(z.value()) < Centres.ESCAPED)) {
        break;
      }
      OrbitValue now =
          new OrbitValue(z, field.math().round(z.value()), field.log10Abs(z.rate().p()));
      for (int p = 1; p <= recent.size(); p++) {
        boolean fits = (period == 0 || p == period) && (preperiod == 0 || n - p == preperiod);
        if (fits && isNear(now, recent.get(recent.size() - p), radius)) {
          guesses.add(new PeriodEquation(n - p, p));
        }
      }
      recent.add(now);
      if (recent.size() > Math.max(MAX_PERIOD, period)) {
        recent.remove(0);
      }
    }
    return guesses;
  }

  private boolean isNear(OrbitValue a, OrbitValue b, double radius) {
    double bound = Math.pow(10, radius + Math.max(a.log10Slope, b.log10Slope) + 1) + 1e-11;
    return a.near.minus(b.near).abs() < bound
        && field.log10Abs(a.z.minus(b.z).newtonStep()) < radius;
  }

  /** Null if the cycle does not repel. */
  private @Nullable Finding finding(BigComplex c, PeriodEquation equation) {
    BigComplex entry = orbits.advance(orbits.start(c), equation.preperiod()).value();
    Cycle cycle = Cycle.through(orbits.member(), entry, equation.period(), context.places());
    if (cycle.multiplier().round().abs() <= 1) {
      return null;
    }
    String summary =
        "After "
            + equation.preperiod()
            + " iterations the critical point is on "
            + cycle.describe();
    return new Finding(cycle.finding(summary + ".").facts(), List.of())
        .with(Finding.POINT, field.decimal(c, context.places()))
        .with(Finding.PREPERIOD, equation.preperiod());
  }
}
