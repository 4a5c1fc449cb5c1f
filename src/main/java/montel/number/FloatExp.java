package montel.number;

/**
 * A floatexp: a real with a double's precision and a wide exponent, mantissa·2^exponent. The
 * mantissa's magnitude is in [1, 2), unless it is zero or not finite.
 */
public record FloatExp(double mantissa, int exponent) {
  /** Past this exponent lie zero and infinity. */
  static final int RANGE = 1 << 28;

  public static final FloatExp ZERO = of(0);
  public static final FloatExp ONE = of(1);
  public static final FloatExp INFINITY = of(Double.POSITIVE_INFINITY);

  public static FloatExp of(double value) {
    return of(value, 0);
  }

  /** value·2^shift. */
  public static FloatExp of(double value, int shift) {
    if (value == 0 || shift < -RANGE) {
      return new FloatExp(value * 0, -2 * RANGE);
    }
    if (!Double.isFinite(value) || shift > RANGE) {
      return new FloatExp(value * Double.POSITIVE_INFINITY, 2 * RANGE);
    }
    int exponent = exponentOf(value);
    return new FloatExp(scale(value, -exponent), exponent + shift);
  }

  /** ⌊log₂|value|⌋ of a finite double other than zero. */
  public static int exponentOf(double value) {
    int biased = (int) (Double.doubleToRawLongBits(value) >> 52) & 0x7FF;
    return biased == 0 && value != 0 ? exponentOf(value * 0x1p64) - 64 : biased - 1023;
  }

  /** value·2^shift, for any shift. */
  public static double scale(double value, int shift) {
    if (shift >= -1022 && shift <= 1023) {
      return value * powerOfTwo(shift);
    }
    int bounded = Math.max(-3000, Math.min(3000, shift));
    double third = powerOfTwo(bounded / 3);
    return value * third * third * powerOfTwo(bounded - 2 * (bounded / 3));
  }

  private static double powerOfTwo(int n) {
    return Double.longBitsToDouble((long) (n + 1023) << 52);
  }

  public double toDouble() {
    return scale(mantissa, exponent);
  }

  public FloatExp plus(FloatExp b) {
    int top = Math.max(exponent, b.exponent);
    return of(scale(mantissa, exponent - top) + scale(b.mantissa, b.exponent - top), top);
  }

  public FloatExp times(FloatExp b) {
    return of(mantissa * b.mantissa, exponent + b.exponent);
  }

  public FloatExp over(FloatExp b) {
    return of(mantissa / b.mantissa, exponent - b.exponent);
  }

  public FloatExp shift(int bits) {
    return of(mantissa, exponent + bits);
  }

  /** The smaller of two magnitudes, neither negative. One that is not a number counts as zero. */
  public FloatExp min(FloatExp b) {
    if (Double.isNaN(mantissa) || Double.isNaN(b.mantissa)) {
      return ZERO;
    }
    return isBelow(b) ? this : b;
  }

  /** Compares two magnitudes, neither negative. */
  public boolean isBelow(FloatExp b) {
    return exponent != b.exponent ? exponent < b.exponent : mantissa < b.mantissa;
  }

  public boolean isZero() {
    return mantissa == 0;
  }

  public FloatExp sqrt() {
    return of(Math.sqrt(mantissa * (1 + (exponent & 1))), exponent >> 1);
  }

  /** The natural logarithm. */
  public double log() {
    return Math.log(mantissa) + exponent * Math.log(2);
  }
}
