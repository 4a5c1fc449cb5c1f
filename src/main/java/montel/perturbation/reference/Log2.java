package montel.perturbation.reference;

/** Sizes as their base-2 logarithms, which a double holds at any depth. */
final class Log2 {
  private static final double SQRT_2 = 1.4142135623730951;
  private static final double TWO_BY_LN_2 = 2.8853900817779268;

  private Log2() {}

  /**
   * To within 1e-7, so that millions can be added up, and several times quicker than Math.log under
   * TeaVM.
   */
  static double of(double size) {
    if (size < Double.MIN_NORMAL || !Double.isFinite(size)) {
      return size < Double.MIN_NORMAL ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
    }
    long bits = Double.doubleToRawLongBits(size);
    // With the mantissa m·√2, this is the series of ln m = 2·atanh((m − 1)/(m + 1)).
    double mantissa = Double.longBitsToDouble(bits & (1L << 52) - 1 | 1023L << 52);
    double x = (mantissa - SQRT_2) / (mantissa + SQRT_2);
    double y = x * x;
    return (int) (bits >> 52) - 1022.5 + x * (1 + y * (1.0 / 3 + y * (0.2 + y / 7))) * TWO_BY_LN_2;
  }

  /** Of the sum, to within 0.01. What is not a number, such as 0·∞, counts as infinite. */
  static double ofSum(double a, double b) {
    if (Double.isNaN(a) || Double.isNaN(b)) {
      return Double.POSITIVE_INFINITY;
    }
    double larger = a > b ? a : b;
    double gap = a > b ? a - b : b - a;
    // A rational fit of log₂(1 + 2^−gap).
    return gap < 16
        ? larger + 1 / (1 + gap * (0.5 + gap * (0.165 + gap * gap * (0.02 + 0.0006 * gap * gap))))
        : larger;
  }
}
