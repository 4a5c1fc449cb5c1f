package montel.dynamics.rays;

import montel.base.InputException;
import montel.dynamics.map.Family;
import montel.dynamics.map.Jet;
import montel.dynamics.map.LeadingTerm;
import montel.dynamics.map.NumberField;
import montel.dynamics.map.OrbitFamily;
import montel.dynamics.map.SearchContext;
import montel.number.Arithmetic;
import montel.number.BigComplex;
import montel.number.Complex;
import montel.script.Plane;

/**
 * The Böttcher coordinate ψ, in which a plane's rays are straight and its equipotentials round. For
 * a map a·zᵈ + …, the value H = a·zᵈ⁻¹ goes to Hᵈ once it is large. Far out in either plane H is
 * K·pᵐ, p being the point, after a few iterations, the <em>delay</em>. So j iterations later, at
 * <em>level</em> j, log H is m·dʲ·log ψ, and no branch of a root need be chosen.
 */
final class Boettcher<T> {
  /** The log of the radius from which lower terms are neglected. */
  static final double FAR = Math.log(1e4);

  private static final int MAX_DELAY = 6;
  private static final int MAX_ORDER = 1000;
  private static final double FAR_PARAMETER = 1e15;

  final Family<T> family;
  final OrbitFamily<T> orbits;
  final int degree;
  final Asymptote asymptote;

  private final NumberField<T> field;
  private final LeadingTerm leading;

  /** After the delay, H is K·pᵐ far out, m being the order. */
  record Asymptote(int delay, int order, Complex logFactor) {}

  /** log H, whose imaginary part is known only up to whole turns, and its derivative. */
  record LogValue<T>(Complex log, T slope) {}

  /** Throws InputException, saying why, if the plane has no such coordinate. */
  Boettcher(SearchContext context, NumberField<T> field) {
    this.field = field;
    family = new Family<>(context, field);
    leading = LeadingTerm.of(family.main.map());
    degree = leading.degree();
    orbits = family.orbits(context);
    if (context.plane() == Plane.PARAMETER) {
      asymptote = parameterAsymptote(new Family<>(context, NumberField.big(40)));
    } else {
      asymptote = new Asymptote(0, degree - 1, field.log(coefficient(family).value()));
      if (!asymptote.logFactor.isFinite()) {
        throw LeadingTerm.unsupported("has a leading coefficient of 0");
      }
    }
  }

  private Asymptote parameterAsymptote(Family<BigComplex> wide) {
    Arithmetic<BigComplex> math = wide.field().math();
    BigComplex far = math.of(FAR_PARAMETER, 0);
    for (int delay = 0; delay <= MAX_DELAY && wide.isHolomorphic(); delay++) {
      LogValue<BigComplex> now = read(wide, wide.advance(wide.start(far), delay));
      LogValue<BigComplex> next = read(wide, wide.advance(wide.start(far), delay + 1));
      Complex order = math.round(math.mul(now.slope, far));
      int whole = (int) Math.rint(order.re());
      if (whole > 0
          && whole <= MAX_ORDER
          && order.minus(new Complex(whole, 0)).abs() < 1e-6
          && logDifference(next.log, now.log.times(degree)).abs() < 1e-6) {
        double logModulus = now.log.re() - whole * Math.log(FAR_PARAMETER);
        return new Asymptote(delay, whole, new Complex(logModulus, principal(now.log.im())));
      }
    }
    throw new InputException(
        "Parameter rays and equipotentials need an orbit that is a polynomial in c and escapes"
            + " when c is large, and this script's is not.");
  }

  /** The difference of two logarithms, modulo 2πi. */
  static Complex logDifference(Complex log, Complex target) {
    return new Complex(log.re() - target.re(), principal(log.im() - target.im()));
  }

  /** The same angle in (−π, π]. */
  private static double principal(double angle) {
    return angle - 2 * Math.PI * Math.ceil(angle / (2 * Math.PI) - 0.5 - 1e-12);
  }

  /** Whether H stays within the range of doubles. */
  boolean fitsDoubles() {
    return asymptote.order * degree <= 2 * LeadingTerm.MAX_DEGREE * (degree - 1);
  }

  /** The point far out where log ψ has this value. */
  T farPoint(Complex logPsi) {
    Complex log = logPsi.minus(asymptote.logFactor.times(1.0 / asymptote.order));
    return field.polar(log.re() / Math.log(10), log.im());
  }

  LogValue<T> read(T point, int level) {
    return read(orbits.advance(orbits.start(point), asymptote.delay + level));
  }

  /** log H at a value of the orbit that was started last. */
  LogValue<T> read(Jet<T> z) {
    return read(family, z);
  }

  private <U> LogValue<U> read(Family<U> of, Jet<U> z) {
    Arithmetic<U> math = of.field().math();
    Jet<U> a = coefficient(of);
    return new LogValue<>(
        of.field().log(a.value()).plus(of.field().log(z.value()).times(degree - 1)),
        math.add(a.logRate(), math.mul(math.of(degree - 1, 0), z.logRate())));
  }

  private <U> Jet<U> coefficient(Family<U> of) {
    return of.jet(leading.coefficient());
  }
}
