package montel.dynamics.rays;

import java.util.ArrayList;
import java.util.List;
import montel.dynamics.Finding;
import montel.dynamics.map.Jet;
import montel.dynamics.map.NewtonSolver;
import montel.dynamics.map.NumberField;
import montel.dynamics.map.OrbitFamily;
import montel.dynamics.map.PeriodEquation;
import montel.dynamics.map.SearchContext;
import montel.dynamics.points.ParabolicPoint;
import montel.dynamics.rays.RayTracer.StopReason;
import montel.dynamics.rays.RayTracer.Trace;
import montel.number.Arithmetic;
import montel.number.BigComplex;
import montel.number.Decimal;
import montel.script.Plane;
import org.jspecify.annotations.Nullable;

/**
 * An external ray of rational angle. It is traced until it is near its landing point, which the
 * angle's preperiod and period then give as the root of an equation.
 */
public final class Ray {
  /** The longest preperiod and period, together, for which the landing point is found. */
  static final int MAX_ORBIT_LENGTH = 200;

  private static final int MIN_LEVELS = 160;
  private static final int LEVELS_PER_PERIOD = 8;
  private static final int MAX_DIGITS = 400;

  /** log₁₀ of how much wider than the view the ray is still given in detail. */
  private static final double DETAIL = 12;

  private final SearchContext context;
  private final Boettcher<BigComplex> coordinate;
  private final Angle angle;
  private final @Nullable PeriodEquation periods;

  private Ray(SearchContext context, Angle angle) {
    this.context = context;
    this.angle = angle;
    coordinate = new Boettcher<>(context, NumberField.big(20));
    int degree = coordinate.degree;
    periods =
        angle.times(coordinate.asymptote.order(), degree - 1).periods(degree, MAX_ORBIT_LENGTH);
  }

  public static Finding of(SearchContext context, Angle angle) {
    Ray ray = new Ray(context, angle);
    Trace trace = ray.trace();
    if (trace.end() == StopReason.OBSTACLE) {
      return Finding.of(
          "It does not land: it runs into a critical point of the potential.", trace.points());
    }
    if (ray.periods == null) {
      return Finding.of(
          "The landing point is not found for an angle whose preperiod and period exceed "
              + MAX_ORBIT_LENGTH
              + ".",
          trace.points());
    }
    return ray.land(trace, ray.periods);
  }

  /** Traces in doubles, or with more digits if those run out before three periods of the ray. */
  private Trace trace() {
    PeriodEquation cycle = periods == null ? new PeriodEquation(0, 0) : periods;
    int levels = cycle.preperiod() + Math.max(MIN_LEVELS, LEVELS_PER_PERIOD * cycle.period());
    NumberField<?> numbers = coordinate.fitsDoubles() ? NumberField.DOUBLES : NumberField.big(20);
    while (true) {
      Trace trace =
          new RayTracer<>(new Boettcher<>(context, numbers))
              .trace(angle, levels, context.progress());
      boolean isEarly = trace.levels() < cycle.preperiod() + 3 * cycle.period();
      if (trace.end() != StopReason.DIGITS || !isEarly || numbers.digits() > MAX_DIGITS) {
        return trace;
      }
      numbers = NumberField.big(3 * numbers.digits());
    }
  }

  private Finding land(Trace trace, PeriodEquation cycle) {
    List<Decimal> points = new ArrayList<>(trace.points());
    int places = Math.max(context.places(), trace.last().re().scale());
    NumberField<BigComplex> wide = NumberField.big(2 * places + 20);
    Boettcher<BigComplex> exact = new Boettcher<>(context, wide);
    BigComplex end = wide.of(trace.last());
    // Towards a parabolic point a ray converges slowly: what is left can be many times as long as
    // the second half of the trace.
    double reach = wide.log10Distance(end, wide.of(points.get(points.size() / 2))) + 1.5;
    NewtonSolver<BigComplex> newton = new NewtonSolver<>(wide, places, reach);
    boolean isRoot = context.plane() == Plane.PARAMETER && cycle.preperiod() == 0;
    PeriodEquation equation =
        new PeriodEquation(exact.asymptote.delay() + cycle.preperiod(), cycle.period());
    BigComplex landing = null;
    for (int period = 1; period <= cycle.period(); period++) {
      if (cycle.period() % period == 0) {
        BigComplex found =
            isRoot
                ? new ParabolicPoint<>(exact.family, newton, period)
                    .near(end, cycle.period() / period, trace.levels())
                : new PeriodEquation(equation.preperiod(), period).solve(exact.orbits, newton, end);
        landing = newton.nearer(end, landing, found);
      }
    }
    if (landing == null) {
      return Finding.of("The search for its landing point did not converge.", points);
    }
    if (trace.end() == StopReason.DIGITS && !isRoot) {
      points.addAll(spiral(trace, exact.orbits, landing, equation));
    }
    points.add(wide.decimal(landing, places));
    PeriodEquation least = isRoot ? cycle : equation.least(exact.orbits, landing, places);
    return Finding.of("It lands at " + landingName(isRoot, least) + ".", points)
        .with(Finding.POINT, wide.decimal(landing, places))
        .with(Finding.PREPERIOD, least.preperiod())
        .with(Finding.PERIOD, least.period());
  }

  private String landingName(boolean isRoot, PeriodEquation least) {
    if (isRoot) {
      return "the root of a component of period " + least.period();
    }
    return (context.plane() == Plane.PARAMETER ? "a Misiurewicz point of " : "a point of ")
        + (least.preperiod() > 0 ? "preperiod " + least.preperiod() + " and " : "")
        + ("period " + least.period());
  }

  /**
   * The rest of the ray, down to the pixels. By Koenigs' linearisation, this near its landing point
   * each period of the ray is the previous one divided by the multiplier.
   */
  private List<Decimal> spiral(
      Trace trace, OrbitFamily<BigComplex> orbits, BigComplex landing, PeriodEquation equation) {
    NumberField<BigComplex> wide = orbits.field();
    Arithmetic<BigComplex> math = wide.math();
    Jet<BigComplex> entry = orbits.advance(orbits.start(landing), equation.preperiod());
    Jet<BigComplex> once = orbits.advance(entry, equation.period());
    Jet<BigComplex> twice = orbits.advance(once, equation.period());
    BigComplex shrink = math.div(once.minus(entry).rate().p(), twice.minus(once).rate().p());
    double rate = -wide.log10Abs(shrink);
    int count = Math.min(trace.points().size(), equation.period() * trace.stepsPerLevel());
    List<Decimal> lastPeriod =
        trace.points().subList(trace.points().size() - count, trace.points().size());
    double left = wide.log10Distance(wide.of(trace.last()), landing) - context.log10Pixel();
    List<Decimal> points = new ArrayList<>();
    if (rate > 0.01) {
      int last = (int) Math.ceil((left + DETAIL) / rate);
      for (int n = Math.max(1, (int) ((left - DETAIL) / rate)); left > -DETAIL && n <= last; n++) {
        BigComplex factor = math.power(shrink, n);
        for (Decimal point : lastPeriod) {
          BigComplex offset = math.mul(math.sub(wide.of(point), landing), factor);
          points.add(wide.decimal(math.add(landing, offset), context.places()));
        }
      }
    }
    return points;
  }
}
