package montel.dynamics.points;

import java.math.BigDecimal;
import java.util.List;
import java.util.function.Predicate;
import montel.base.InputException;
import montel.dynamics.Finding;
import montel.dynamics.map.CriticalOrbits;
import montel.dynamics.map.CriticalOrbits.LocalForm;
import montel.dynamics.map.Jet;
import montel.dynamics.map.NewtonSolver;
import montel.dynamics.map.NumberField;
import montel.dynamics.map.OrbitFamily;
import montel.dynamics.map.PeriodEquation;
import montel.dynamics.map.SearchContext;
import montel.dynamics.orbit.Cycle;
import montel.dynamics.orbit.LoopRun;
import montel.dynamics.points.Centres.Centre;
import montel.number.Arithmetic;
import montel.number.BigComplex;
import montel.number.Complex;
import montel.number.Decimal;
import montel.scene.Keys;
import org.jspecify.annotations.Nullable;

/**
 * A small copy of the Mandelbrot set. Near the critical point the return map is A·wᵈ + B·δc, which
 * the scale s = A^(1/(d − 1)) turns into Wᵈ + u, with W = s·w and u = s·B·δc.
 */
public final class Minibrot {
  /**
   * The multiplier that {@link #hasCusp} tests: there a cardioid and a disc of one size differ
   * widely.
   */
  private static final double TRIAL_MULTIPLIER = -0.8;

  private static final double MAX_MULTIPLIER_ERROR = 0.14;

  /** log₁₀ of the radius, in units of the minibrot's size, of a circle that lies outside it. */
  private static final double RING_RADIUS = 0.45;

  private static final int RING_POINTS = 12;
  private static final int RING_PERIODS = 30;
  private static final double SPAN_IN_SIZES = 4;
  private static final int ITERATIONS_PER_PERIOD = 100;
  private static final int SPARE_PLACES = 20;

  /** A point's orbit is followed this far to learn whether it lies in a copy. */
  private static final int MAX_ITERATIONS_TO_ATTRACT = 4096;

  /** The periods that are tried one by one if no orbit points to a copy. */
  private static final int MAX_BLIND_PERIOD = 6;

  private final Centres centres;
  private final NumberField<BigComplex> field;
  private final Arithmetic<BigComplex> math;
  private final Centre centre;
  private final int degree;
  private final BigComplex scale;

  /** The δc at which u is 1. */
  private final BigComplex size;

  private Minibrot(Centres centres, Centre centre) {
    this.centres = centres;
    this.centre = centre;
    CriticalOrbits<BigComplex> orbits = centres.orbits;
    field = orbits.field();
    math = field.math();
    Jet<BigComplex> start = orbits.start(centre.c());
    LocalForm<BigComplex> form = orbits.localForm(start.value());
    degree = form.degree();
    OrbitFamily<BigComplex> map = orbits.member();
    Jet<BigComplex> around =
        map.advance(map.start(orbits.step(start).value()), centre.period() - 1);
    Complex log = field.log(math.mul(form.coefficient(), around.rate().stretch()));
    scale =
        log.isFinite()
            ? field.polar(log.re() / Math.log(10) / (degree - 1), log.im() / (degree - 1))
            : math.of(0, 0);
    BigComplex speed = orbits.advance(start, centre.period()).minus(start).rate().stretch();
    size = math.div(math.of(1, 0), math.mul(scale, speed));
  }

  /** With a period other than 0, the nearest component of that period, whatever its shape. */
  public static Finding nearest(SearchContext context, int period) {
    NumberField<BigComplex> field = context.preciseField();
    Centres centres = new Centres(context, field);
    BigComplex point = field.of(context.point());
    Centre centre = period > 0 ? centres.ofPeriod(point, period) : nearestCopy(context, centres);
    if (centre == null) {
      throw new InputException(
          "The search found no minibrot near there. Try on a filament, or raise the iterations.");
    }
    return resolved(context, centres, centre).finding(context);
  }

  /**
   * The copy that holds the point; or else one that nearby orbits point to; or one of low period.
   */
  private static @Nullable Centre nearestCopy(SearchContext context, Centres centres) {
    NumberField<BigComplex> field = centres.orbits.field();
    BigComplex point = field.of(context.point());
    int limit = Math.min(context.setup().iterations(), MAX_ITERATIONS_TO_ATTRACT);
    int attracting = LoopRun.attractingPeriod(context.withIterations(limit), field);
    // The period of a bulb is a multiple of its copy's.
    for (int period = attracting; period > 0; period--) {
      Centre centre = attracting % period == 0 ? centres.fromSeed(point, period) : null;
      Minibrot found = centre == null ? null : resolved(context, centres, centre);
      if (found != null && found.isCopy(context) && found.surrounds(point)) {
        return centre;
      }
    }
    Predicate<Centre> isCopy = centre -> resolved(context, centres, centre).isCopy(context);
    Centre centre = centres.first(point, isCopy);
    // Where orbits fall into an attractor at once, as in Newton's method, they point to nothing.
    for (int period = 2; centre == null && period <= MAX_BLIND_PERIOD; period++) {
      Centre candidate = centres.ofPeriod(point, period);
      centre = candidate != null && isCopy.test(candidate) ? candidate : null;
    }
    return centre;
  }

  private boolean surrounds(BigComplex point) {
    return field.log10Distance(point, centre.c()) < field.log10Abs(size) + RING_RADIUS;
  }

  /**
   * The minibrot at a centre, which is found again with more digits if it is too small for the
   * first ones.
   */
  private static Minibrot resolved(SearchContext context, Centres centres, Centre centre) {
    Minibrot first = new Minibrot(centres, centre);
    int places = first.places();
    if (places <= centres.newton.places() || !first.fitsAView()) {
      return first;
    }
    Centres finer = new Centres(context, NumberField.big(places + 30));
    BigComplex c =
        new PeriodEquation(0, centre.period()).solve(finer.orbits, finer.newton, centre.c());
    return c == null ? first : new Minibrot(finer, new Centre(c, centre.period()));
  }

  private int places() {
    return (int) Math.max(0, -field.log10Abs(size)) + SPARE_PLACES;
  }

  private boolean fitsAView() {
    return math.isFinite(size) && field.log10Abs(size) > -Keys.MIN_SPAN.scale();
  }

  /**
   * Whether it is a copy that lies apart: neither the whole set nor a bulb on another component.
   */
  private boolean isCopy(SearchContext context) {
    boolean isWhole = centre.period() == 1 && field.log10Abs(size) > context.log10Span() - 1;
    return fitsAView() && !isWhole && (centres.orbits.isHolomorphic() ? hasCusp() : isIsland());
  }

  /** Whether the parameters on a circle around it escape, but for those of an antenna. */
  private boolean isIsland() {
    int bounded = 0;
    for (int i = 0; i < RING_POINTS; i++) {
      BigComplex offset =
          field.polar(field.log10Abs(size) + RING_RADIUS, 2 * Math.PI * (i + 0.3) / RING_POINTS);
      Jet<BigComplex> z = centres.orbits.start(math.add(centre.c(), offset));
      for (int n = 0; n < RING_PERIODS * centre.period() && isBounded(z); n++) {
        z = centres.orbits.step(z);
      }
      bounded += isBounded(z) ? 1 : 0;
    }
    return bounded <= 1;
  }

  private boolean isBounded(Jet<BigComplex> z) {
    return field.log10Abs(z.value()) < Centres.ESCAPED;
  }

  /**
   * Whether the component is a cardioid, not a disc. Compares a multiplier with that of Wᵈ + u,
   * whose fixed point W has multiplier d·Wᵈ⁻¹.
   */
  private boolean hasCusp() {
    BigComplex fixed =
        math.pow(math.of(TRIAL_MULTIPLIER / degree, 0), math.of(1.0 / (degree - 1), 0));
    BigComplex u = math.sub(fixed, math.power(fixed, degree));
    BigComplex critical = centres.orbits.start(math.add(centre.c(), math.mul(u, size))).value();
    OrbitFamily<BigComplex> map = centres.orbits.member();
    double width = -field.log10Abs(scale);
    BigComplex point =
        new PeriodEquation(0, centre.period())
            .solve(
                map,
                new NewtonSolver<>(field, (int) -width + 4, width + 0.3),
                math.add(critical, math.div(fixed, scale)));
    if (point == null) {
      return false;
    }
    Complex multiplier = math.round(map.advance(map.start(point), centre.period()).rate().p());
    return multiplier.minus(new Complex(TRIAL_MULTIPLIER, 0)).abs() < MAX_MULTIPLIER_ERROR;
  }

  private Finding finding(SearchContext context) {
    int places = Math.max(places(), Math.min(context.places(), centres.newton.places()));
    // The quadratic set lies to the left of its centre.
    boolean isLopsided = degree == 2 && centres.orbits.isHolomorphic();
    BigComplex middle = math.add(centre.c(), math.mul(size, math.of(isLopsided ? -0.6 : 0, 0)));
    BigDecimal modulus = field.significant(math.abs(size), 6).re();
    BigComplex span = math.mul(math.abs(size), math.of(SPAN_IN_SIZES, 0));
    long iterations = (long) ITERATIONS_PER_PERIOD * centre.period();
    return Finding.of(
            "Period " + centre.period() + ", size " + Cycle.brief(Decimal.real(modulus)) + ".",
            List.of())
        .with(Finding.POINT, field.decimal(centre.c(), places))
        .with(Finding.PERIOD, centre.period())
        .with(Finding.SIZE, modulus)
        .with(Finding.FRAME_CENTRE, field.decimal(middle, places() - SPARE_PLACES + 6))
        .with(Finding.FRAME_SPAN, field.significant(span, 3).re().min(Keys.MAX_SPAN))
        .with(Finding.FRAME_ITERATIONS, (int) Math.min(Keys.MAX_ITERATIONS, iterations));
  }
}
