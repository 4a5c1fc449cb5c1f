package montel.number;

import java.math.BigDecimal;

/**
 * Complex arithmetic in one number type. A real is a value whose imaginary part is zero. Branches
 * are principal, and an imaginary part of zero counts as +0. Nothing throws: division by zero and
 * overflow give a value that is not finite.
 */
public interface Arithmetic<T> {
  T of(BigDecimal re, BigDecimal im);

  T of(double re, double im);

  T pi();

  /** The nearest doubles. */
  Complex round(T a);

  /** The value in decimals, to this type's precision; {@code a} must be finite. */
  Decimal decimal(T a);

  boolean isFinite(T a);

  boolean isZero(T a);

  /** Compares real parts; false if either is not a number. */
  boolean less(T a, T b);

  /** Compares real parts; false if either is not a number. */
  boolean lessOrEqual(T a, T b);

  /** The number whose parts are the real parts of the two arguments. */
  T pair(T re, T im);

  T re(T a);

  T im(T a);

  T conj(T a);

  T neg(T a);

  T add(T a, T b);

  T sub(T a, T b);

  T mul(T a, T b);

  T div(T a, T b);

  /** The squared modulus. */
  T norm(T a);

  T abs(T a);

  T arg(T a);

  /** The whole part of the real part, rounded towards zero. */
  T trunc(T a);

  T sqrt(T a);

  T exp(T a);

  T log(T a);

  T sin(T a);

  T cos(T a);

  T tan(T a);

  T asin(T a);

  T atan(T a);

  /** Whether the modulus is above a real radius, or the value is not finite. */
  default boolean escapes(T a, T radius) {
    return !lessOrEqual(norm(a), square(radius));
  }

  /** Whether the modulus is below a real radius. */
  default boolean isWithin(T a, T radius) {
    return less(norm(a), square(radius));
  }

  default T square(T a) {
    return mul(a, a);
  }

  /** A whole power, by repeated squaring. */
  default T power(T a, int exponent) {
    if (exponent <= 0) {
      return exponent == 0 ? of(1, 0) : div(of(1, 0), power(a, -exponent));
    }
    T result = a;
    for (int bit = Integer.highestOneBit(exponent) >> 1; bit > 0; bit >>= 1) {
      result = (exponent & bit) == 0 ? square(result) : mul(square(result), a);
    }
    return result;
  }

  default T pow(T base, T exponent) {
    return isZero(base) ? of(0, 0) : exp(mul(exponent, log(base)));
  }

  default T acos(T a) {
    return sub(div(pi(), of(2, 0)), asin(a));
  }

  default T sinh(T a) {
    return swapParts(sin(swapParts(a)));
  }

  default T cosh(T a) {
    return conj(cos(swapParts(a)));
  }

  default T tanh(T a) {
    return swapParts(tan(swapParts(a)));
  }

  private T swapParts(T a) {
    return pair(im(a), a);
  }
}
