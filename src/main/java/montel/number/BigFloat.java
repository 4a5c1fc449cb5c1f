package montel.number;

/**
 * An immutable real of any width: sign · Σ limbs[i]·2^(28·(exponent − i)). Neither the first limb
 * nor the last is zero, so short numbers stay cheap. {@link BigFloatArithmetic} does the
 * arithmetic.
 */
public final class BigFloat {
  /** The range is about 10^±276000. Past it lie zero and infinity. */
  static final int MAX_EXPONENT = 1 << 15;

  private static final int[] NO_LIMBS = {};

  public static final BigFloat ZERO = new BigFloat(0, -2 * MAX_EXPONENT, NO_LIMBS);
  public static final BigFloat ONE = new BigFloat(1, 0, new int[] {1});
  static final BigFloat TWO = new BigFloat(1, 0, new int[] {2});
  static final BigFloat NAN = infinity(0);

  final int sign;
  final int exponent;
  final int[] limbs;

  BigFloat(int sign, int exponent, int[] limbs) {
    this.sign = sign;
    this.exponent = exponent;
    this.limbs = limbs;
  }

  /** An infinity; with the sign 0, NaN. */
  static BigFloat infinity(int sign) {
    return new BigFloat(sign, 2 * MAX_EXPONENT, NO_LIMBS);
  }

  /** The double's exact value. */
  public static BigFloat of(double value) {
    return of(value, 0);
  }

  /** Exactly value·2^shift. */
  public static BigFloat of(double value, int shift) {
    if (value == 0 || !Double.isFinite(value)) {
      return value == 0 ? ZERO : infinity(value > 0 ? 1 : value < 0 ? -1 : 0);
    }
    int exponent = Math.floorDiv(FloatExp.exponentOf(value) + shift, Limbs.BITS);
    double rest = FloatExp.scale(Math.abs(value), shift - exponent * Limbs.BITS);
    long[] columns = new long[3];
    for (int i = 0; i < columns.length; i++) {
      columns[i] = (long) rest;
      rest = (rest - columns[i]) * Limbs.BASE;
    }
    return pack(value < 0 ? -1 : 1, exponent, columns, 3, 3);
  }

  /**
   * Rounds a result, whose carries are propagated and whose first column has the given exponent, to
   * {@code width} limbs.
   */
  static BigFloat pack(int sign, int exponent, long[] columns, int size, int width) {
    int first = 0;
    while (first < size && columns[first] == 0) {
      first++;
    }
    if (first == size || exponent - first < -MAX_EXPONENT) {
      return ZERO;
    }
    if (exponent - first > MAX_EXPONENT) {
      return infinity(sign);
    }
    int end = Math.min(size, first + width);
    boolean up = end < size && columns[end] > Limbs.MASK / 2;
    long dropped = up ? Limbs.MASK : 0;
    while (end > first && columns[end - 1] == dropped) {
      end--;
    }
    if (end == first) {
      return new BigFloat(sign, exponent - first + 1, ONE.limbs);
    }
    int[] limbs = new int[end - first];
    for (int i = 0; i < limbs.length; i++) {
      limbs[i] = (int) columns[first + i];
    }
    limbs[limbs.length - 1] += up ? 1 : 0;
    return new BigFloat(sign, exponent - first, limbs);
  }

  public boolean isFinite() {
    return exponent < 2 * MAX_EXPONENT;
  }

  public boolean isZero() {
    return sign == 0 && isFinite();
  }

  public boolean isNaN() {
    return sign == 0 && !isFinite();
  }

  public BigFloat negate() {
    return sign == 0 ? this : new BigFloat(-sign, exponent, limbs);
  }

  public BigFloat abs() {
    return sign < 0 ? negate() : this;
  }

  /** ⌊log₂|x|⌋; far out of range for zero and for what is not finite. */
  public int log2() {
    int top = limbs.length == 0 ? 0 : 31 - Integer.numberOfLeadingZeros(limbs[0]);
    return exponent * Limbs.BITS + top;
  }

  /** The nearest double. */
  public double toDouble() {
    return toDouble(0);
  }

  /** The double nearest to x·2^shift. */
  public double toDouble(int shift) {
    if (limbs.length == 0) {
      return isFinite() ? 0 : sign * Double.POSITIVE_INFINITY;
    }
    int room = Long.numberOfLeadingZeros(limbs[0]) - 1;
    long top = 0;
    for (int i = 0; i < limbs.length && i < 4; i++) {
      int at = room - i * Limbs.BITS;
      top |= at >= 0 ? (long) limbs[i] << at : (long) limbs[i] >> -at;
    }
    long sticky = limbs.length > 4 ? 1 : 0;
    return FloatExp.scale(sign * (double) (top | sticky), exponent * Limbs.BITS - room + shift);
  }

  /** The value to a double's precision, whatever its size. */
  public FloatExp toWide() {
    return limbs.length == 0 ? FloatExp.of(toDouble()) : FloatExp.of(toDouble(-log2()), log2());
  }

  /** Rounded towards zero. */
  public BigFloat trunc() {
    if (exponent < 0 || limbs.length <= exponent + 1) {
      return exponent < 0 ? ZERO : this;
    }
    long[] columns = new long[exponent + 1];
    Limbs.addRow(1, limbs, columns, 0, columns.length);
    return pack(sign, exponent, columns, columns.length, columns.length);
  }

  /** Negative, zero or positive as this is below, at or above the other; neither may be NaN. */
  public int compare(BigFloat other) {
    return sign != other.sign ? sign - other.sign : sign * compareMagnitude(other);
  }

  int compareMagnitude(BigFloat other) {
    if (exponent != other.exponent) {
      return exponent - other.exponent;
    }
    for (int i = 0; i < limbs.length && i < other.limbs.length; i++) {
      if (limbs[i] != other.limbs[i]) {
        return limbs[i] - other.limbs[i];
      }
    }
    return limbs.length - other.limbs.length;
  }

  /** A hash of all the digits, and not of the sign. */
  int hashOfMagnitude() {
    int hash = exponent;
    for (int limb : limbs) {
      hash = 31 * hash + limb;
    }
    return hash;
  }

  /**
   * A double that gives the same result as this number in an operation with an infinity or a zero.
   */
  double signOrSpecial() {
    return isFinite() ? sign : toDouble();
  }
}
