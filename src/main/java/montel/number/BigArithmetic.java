package montel.number;

import static montel.number.BigFloat.ONE;
import static montel.number.BigFloat.ZERO;

import java.math.BigDecimal;
import montel.number.BigElementary.SinCos;

/** Arithmetic in big floats of one width. An instance serves one thread. */
public final class BigArithmetic implements Arithmetic<BigComplex> {
  private static final double BITS_PER_DIGIT = 3.321928094887362;

  private final BigFloatArithmetic real;
  private final BigElementary functions;

  /**
   * The last argument of sin, cos or tan: a derivative soon needs another of them at the same one.
   */
  private BigComplex angle = BigComplex.ZERO;

  private SinCos circular = new SinCos(ZERO, ONE);
  private SinCos hyperbolic = circular;

  /** Results are good to this many bits, relative to their modulus. */
  public BigArithmetic(int bits) {
    this(bits, false);
  }

  private BigArithmetic(int bits, boolean isNoisy) {
    real = new BigFloatArithmetic(bits, isNoisy);
    functions = new BigElementary(bits);
  }

  /**
   * An arithmetic in which no loss of digits goes unseen. Rounding to nearest gives 1 for 1 + t,
   * for cos t and for the decimal 1.00…01 at every width that is too small, so two widths can agree
   * and both be wrong. Here each inexact sum, decimal and elementary function gets noise in its
   * last bits; a sum moves towards its smaller term. What is exact, such as a counter, stays so.
   * The noise is a hash of the operands' magnitudes, so equal and mirrored operations still give
   * equal and mirrored results.
   */
  public static BigArithmetic noisy(int bits) {
    return new BigArithmetic(bits, true);
  }

  /** The bits that hold this many decimal digits. */
  public static int bitsFor(double digits) {
    return (int) Math.ceil(digits * BITS_PER_DIGIT);
  }

  public int bits() {
    return real.bits();
  }

  @Override
  public BigComplex of(BigDecimal re, BigDecimal im) {
    return new BigComplex(of(re), of(im));
  }

  private BigFloat of(BigDecimal part) {
    BigFloat nearest = DecimalConversion.fromDecimal(part, real);
    // A shorter decimal is exact, or has a rounding error that differs from width to width.
    if (!real.isNoisy() || bitsFor(part.precision()) < bits()) {
      return nearest;
    }
    int direction = part.compareTo(DecimalConversion.toDecimal(nearest, real));
    return real.withNoise(nearest, direction, part.hashCode());
  }

  public BigComplex of(Decimal value) {
    return of(value.re(), value.im());
  }

  @Override
  public BigComplex of(double re, double im) {
    return new BigComplex(BigFloat.of(re), BigFloat.of(im));
  }

  @Override
  public BigComplex pi() {
    return rounded(functions.pi(), ZERO);
  }

  @Override
  public Complex round(BigComplex a) {
    return new Complex(a.re().toDouble(), a.im().toDouble());
  }

  /**
   * A part far below the precision and any view is given as 0, as its decimals would be very long.
   */
  @Override
  public Decimal decimal(BigComplex a) {
    return new Decimal(decimal(a.re()), decimal(a.im()));
  }

  private BigDecimal decimal(BigFloat part) {
    return part.log2() < -4 * bits() - 40_000
        ? BigDecimal.ZERO
        : DecimalConversion.toDecimal(part, real);
  }

  @Override
  public boolean isFinite(BigComplex a) {
    return a.re().isFinite() && a.im().isFinite();
  }

  @Override
  public boolean isZero(BigComplex a) {
    return a.re().isZero() && a.im().isZero();
  }

  @Override
  public boolean less(BigComplex a, BigComplex b) {
    return !a.re().isNaN() && !b.re().isNaN() && a.re().compare(b.re()) < 0;
  }

  @Override
  public boolean lessOrEqual(BigComplex a, BigComplex b) {
    return !a.re().isNaN() && !b.re().isNaN() && a.re().compare(b.re()) <= 0;
  }

  @Override
  public boolean escapes(BigComplex a, BigComplex radius) {
    int order = compareExponents(a, radius);
    return order == 0 ? Arithmetic.super.escapes(a, radius) : order > 0;
  }

  @Override
  public boolean isWithin(BigComplex a, BigComplex radius) {
    int order = compareExponents(a, radius);
    return order == 0 ? Arithmetic.super.isWithin(a, radius) : order < 0;
  }

  /** The sign of |a| − radius where the exponents alone show it, which saves products; else 0. */
  private int compareExponents(BigComplex a, BigComplex radius) {
    if (!isFinite(a) || !isFinite(radius)) {
      return 0;
    }
    int excess = a.log2() - radius.log2();
    return excess > 0 ? 1 : excess < -1 ? -1 : 0;
  }

  @Override
  public BigComplex pair(BigComplex re, BigComplex im) {
    return new BigComplex(re.re(), im.re());
  }

  @Override
  public BigComplex re(BigComplex a) {
    return a.im().isZero() ? a : BigComplex.real(a.re());
  }

  @Override
  public BigComplex im(BigComplex a) {
    return BigComplex.real(a.im());
  }

  @Override
  public BigComplex conj(BigComplex a) {
    return new BigComplex(a.re(), a.im().negate());
  }

  @Override
  public BigComplex neg(BigComplex a) {
    return new BigComplex(a.re().negate(), a.im().negate());
  }

  @Override
  public BigComplex add(BigComplex a, BigComplex b) {
    return new BigComplex(real.add(a.re(), b.re()), real.add(a.im(), b.im()));
  }

  @Override
  public BigComplex sub(BigComplex a, BigComplex b) {
    return new BigComplex(real.sub(a.re(), b.re()), real.sub(a.im(), b.im()));
  }

  @Override
  public BigComplex mul(BigComplex a, BigComplex b) {
    return new BigComplex(
        real.sub(real.mul(a.re(), b.re()), real.mul(a.im(), b.im())),
        real.add(real.mul(a.re(), b.im()), real.mul(a.im(), b.re())));
  }

  @Override
  public BigComplex square(BigComplex a) {
    return new BigComplex(
        real.mul(real.add(a.re(), a.im()), real.sub(a.re(), a.im())),
        real.shift(real.mul(a.re(), a.im()), 1));
  }

  @Override
  public BigComplex div(BigComplex a, BigComplex b) {
    if (b.im().isZero()) {
      return new BigComplex(
          real.div(a.re(), b.re()), a.im().isZero() ? ZERO : real.div(a.im(), b.re()));
    }
    return div(mul(a, conj(b)), norm(b));
  }

  @Override
  public BigComplex norm(BigComplex a) {
    return BigComplex.real(real.add(real.mul(a.re(), a.re()), real.mul(a.im(), a.im())));
  }

  @Override
  public BigComplex abs(BigComplex a) {
    return BigComplex.real(a.im().isZero() ? a.re().abs() : real.sqrt(norm(a).re()));
  }

  @Override
  public BigComplex arg(BigComplex a) {
    return rounded(inexact(functions.atan2(a.im(), a.re()), a.im()), ZERO);
  }

  @Override
  public BigComplex trunc(BigComplex a) {
    return BigComplex.real(a.re().trunc());
  }

  @Override
  public BigComplex sqrt(BigComplex a) {
    BigFloat larger = real.sqrt(real.shift(real.add(abs(a).re(), a.re().abs()), -1));
    if (larger.isZero()) {
      return BigComplex.ZERO;
    }
    BigFloat smaller = real.shift(real.div(a.im().abs(), larger), -1);
    BigComplex upper =
        a.re().sign < 0 ? new BigComplex(smaller, larger) : new BigComplex(larger, smaller);
    return a.im().sign < 0 ? conj(upper) : upper;
  }

  @Override
  public BigComplex exp(BigComplex a) {
    BigFloat size = inexact(functions.exp(a.re()), a.re());
    if (a.im().isZero()) {
      return rounded(size, ZERO);
    }
    SinCos turn = inexact(functions.circular(a.im()), a.im());
    return new BigComplex(real.mul(size, turn.cos()), real.mul(size, turn.sin()));
  }

  @Override
  public BigComplex log(BigComplex a) {
    return rounded(functions.log(abs(a).re()), arg(a).re());
  }

  @Override
  public BigComplex sin(BigComplex a) {
    cacheSinCos(a);
    return new BigComplex(
        real.mul(circular.sin(), hyperbolic.cos()), real.mul(circular.cos(), hyperbolic.sin()));
  }

  @Override
  public BigComplex cos(BigComplex a) {
    cacheSinCos(a);
    return new BigComplex(
        real.mul(circular.cos(), hyperbolic.cos()),
        real.mul(circular.sin(), hyperbolic.sin()).negate());
  }

  @Override
  public BigComplex tan(BigComplex a) {
    // From here on the value is ±i to the last bit, and further out the squares would overflow.
    BigFloat far = BigFloat.of(a.im().sign * (double) bits());
    cacheSinCos(
        a.im().isNaN() || a.im().compareMagnitude(far) <= 0 ? a : new BigComplex(a.re(), far));
    BigComplex numerator =
        new BigComplex(
            real.mul(circular.sin(), circular.cos()), real.mul(hyperbolic.sin(), hyperbolic.cos()));
    return div(numerator, norm(new BigComplex(circular.cos(), hyperbolic.sin())));
  }

  private void cacheSinCos(BigComplex a) {
    if (!a.equals(angle)) {
      circular = inexact(functions.circular(a.re()), a.re());
      hyperbolic = inexact(functions.hyperbolic(a.im()), a.im());
      angle = a;
    }
  }

  /** From √(1 − a) and √(1 + a): Kahan, "Branch Cuts for Complex Elementary Functions" (1987). */
  @Override
  public BigComplex asin(BigComplex a) {
    if (2 * a.log2() < -bits()) {
      return new BigComplex(inexact(a.re(), a.re()), inexact(a.im(), a.im()));
    }
    BigComplex left = sqrt(sub(BigComplex.real(ONE), a));
    BigComplex right = sqrt(add(BigComplex.real(ONE), a));
    BigFloat sinh = mul(conj(left), right).im();
    BigFloat asinh = functions.log(real.add(sinh.abs(), abs(new BigComplex(sinh, ONE)).re()));
    return rounded(
        functions.atan2(a.re(), mul(left, right).re()), sinh.sign < 0 ? asinh.negate() : asinh);
  }

  /** (i/2)·(log(1 − ia) − log(1 + ia)). */
  @Override
  public BigComplex atan(BigComplex a) {
    if (a.im().isZero()) {
      return rounded(inexact(functions.atan2(a.re(), ONE), a.re()), ZERO);
    }
    BigComplex difference =
        sub(
            log(new BigComplex(real.add(ONE, a.im()), a.re().negate())),
            log(new BigComplex(real.sub(ONE, a.im()), a.re())));
    return new BigComplex(
        real.shift(difference.im(), -1).negate(), real.shift(difference.re(), -1));
  }

  private SinCos inexact(SinCos values, BigFloat argument) {
    return new SinCos(inexact(values.sin(), argument), inexact(values.cos(), argument));
  }

  /** A function's value, with noise if this arithmetic has any. At 0 the functions are exact. */
  private BigFloat inexact(BigFloat value, BigFloat argument) {
    if (!real.isNoisy() || argument.isZero()) {
      return value;
    }
    return real.withNoise(real.round(value), -value.sign, argument.hashOfMagnitude());
  }

  private BigComplex rounded(BigFloat re, BigFloat im) {
    return new BigComplex(real.round(re), real.round(im));
  }
}
