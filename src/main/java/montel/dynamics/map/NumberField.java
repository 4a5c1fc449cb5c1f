package montel.dynamics.map;

import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.function.Function;
import montel.number.Arithmetic;
import montel.number.BigArithmetic;
import montel.number.BigComplex;
import montel.number.Complex;
import montel.number.Decimal;
import montel.number.DoubleArithmetic;

/**
 * A number type with its precision. Moduli are compared as logarithms, which fit a double at any
 * depth.
 *
 * @param logarithm the natural logarithm, to a double's precision
 */
public record NumberField<T>(Arithmetic<T> math, int digits, Function<T, Complex> logarithm) {
  public static final NumberField<Complex> DOUBLES =
      new NumberField<>(DoubleArithmetic.INSTANCE, 16, DoubleArithmetic.INSTANCE::log);

  public static NumberField<BigComplex> big(int digits) {
    return new NumberField<>(
        new BigArithmetic(BigArithmetic.bitsFor(digits)), digits, NumberField::bigLog);
  }

  private static Complex bigLog(BigComplex z) {
    int shift = -z.log2();
    Complex near = new Complex(z.re().toDouble(shift), z.im().toDouble(shift));
    return new Complex(Math.log(near.abs()) - shift * Math.log(2), near.arg());
  }

  public Complex log(T z) {
    return logarithm.apply(z);
  }

  /** log₁₀|z|. */
  public double log10Abs(T z) {
    return log(z).re() / Math.log(10);
  }

  /** log₁₀|a − b|. */
  public double log10Distance(T a, T b) {
    return log10Abs(math.sub(a, b));
  }

  /** The number whose modulus has this log₁₀, and whose argument is this angle. */
  public T polar(double log10Abs, double angle) {
    int whole = (int) Math.floor(log10Abs);
    double rest = Math.pow(10, log10Abs - whole);
    return math.mul(
        math.power(math.of(10, 0), whole), math.of(rest * Math.cos(angle), rest * Math.sin(angle)));
  }

  public T of(Decimal z) {
    return math.of(z.re(), z.im());
  }

  public T of(Complex z) {
    return math.of(z.re(), z.im());
  }

  /** A finite number, rounded to so many decimal places. */
  public Decimal decimal(T z, int places) {
    Decimal exact = math.decimal(z);
    return new Decimal(round(exact.re(), places), round(exact.im(), places));
  }

  /** A finite number, rounded to so many digits of its modulus. */
  public Decimal significant(T z, int count) {
    return math.isZero(z) ? Decimal.ZERO : decimal(z, count - 1 - (int) Math.floor(log10Abs(z)));
  }

  private static BigDecimal round(BigDecimal part, int places) {
    if (part.precision() - part.scale() < -places) {
      return BigDecimal.ZERO;
    }
    return part.scale() <= places ? part : part.setScale(places, RoundingMode.HALF_EVEN);
  }
}
