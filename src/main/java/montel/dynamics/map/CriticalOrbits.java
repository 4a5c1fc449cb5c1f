package montel.dynamics.map;

import montel.base.InputException;
import montel.number.Arithmetic;
import montel.number.Complex;

/** The orbits of a parameter plane, checked to start at a critical point. */
public final class CriticalOrbits<T> extends OrbitFamily<T> {
  /**
   * The distance h at which the local form is measured; the finer one if the point is critical to
   * 30 digits.
   */
  private static final double PROBE = 1e-2;

  private static final double FINE_PROBE = 1e-8;

  private final Family<T> family;
  private final Arithmetic<T> math;

  /** Whether the script starts one iteration late, at the image of the critical point 0. */
  private final boolean startsAtValue;

  /** The map's local form: f(critical + h) − f(critical) ≈ a·hᵈ. */
  public record LocalForm<T>(int degree, T coefficient) {}

  /** Throws InputException, with advice, if the orbits start elsewhere. */
  public CriticalOrbits(SearchContext context, NumberField<T> field) {
    this(new Family<>(context, field), beside(context, field));
  }

  /** The point itself may well be one where the family degenerates, such as c = 0. */
  private static <T> T beside(SearchContext context, NumberField<T> field) {
    return field.math().add(field.of(context.point()), field.polar(context.log10Span() - 1, 1));
  }

  private CriticalOrbits(Family<T> family, T point) {
    super(family.field(), family.isHolomorphic());
    this.family = family;
    math = field().math();
    T start = family.enter(point).value();
    T zero = math.of(0, 0);
    startsAtValue = !isCritical(start);
    if (startsAtValue && !(isCritical(zero) && math.isZero(math.sub(next(zero).value(), start)))) {
      throw new InputException(
          "This instrument follows a critical orbit, but the parameter plane does not start at a"
              + " critical point. If the map has one, add \"par set z to critical(1).\" before the"
              + " loop, with a guess in place of the 1.");
    }
  }

  private Jet<T> next(T z) {
    return family.member().step(family.member().start(z));
  }

  /**
   * The slope at a distance from a point, in an oblique direction: maps with abs fold along the
   * axes.
   */
  private T slope(T z, double distance) {
    return next(math.add(z, offset(distance))).rate().stretch();
  }

  private T offset(double distance) {
    return math.of(0.8 * distance, 0.6 * distance);
  }

  private boolean isCritical(T z) {
    return field().log10Abs(slope(z, 0)) < field().log10Abs(slope(z, PROBE)) - 1;
  }

  /** The local form of the map that was started last, at its critical point. */
  public LocalForm<T> localForm(T critical) {
    double h = field().log10Abs(slope(critical, 0)) < -30 ? FINE_PROBE : PROBE;
    T slope = slope(critical, h);
    Complex doubling = field().log(math.div(slope(critical, 2 * h), slope));
    int degree = Math.max(2, 1 + (int) Math.rint(doubling.re() / Math.log(2)));
    T divisor = math.mul(math.of(degree, 0), math.power(offset(h), degree - 1));
    return new LocalForm<>(degree, math.div(slope, divisor));
  }

  public OrbitFamily<T> member() {
    return family.member();
  }

  @Override
  public Jet<T> start(T point) {
    Jet<T> start = family.start(point);
    return startsAtValue ? start.minus(start) : start;
  }

  @Override
  public Jet<T> step(Jet<T> z) {
    return family.step(z);
  }
}
