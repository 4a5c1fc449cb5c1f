package montel.perturbation.reference;

/** Sizes as their base-2 logarithms, which a double holds at any depth. */
final class Log2 {
  private Log2() {}

  /** To within 0.01, and several times quicker than Math.log under TeaVM. */
  static double of(double size) {
    if (size < Double.MIN_NORMAL || !Double.isFinite(size)) {
      return size < Double.MIN_NORMAL ? Double.NEGATIVE_INFINITY : Double.POSITIVE_INFINITY;
    }
    long bits = Double.doubleToRawLongBits(size);
    double fraction = (int) (bits >> 22 & (1 << 30) - 1) * 0x1p-30;
    return (int) (bits >> 52) - 1023 + fraction * (1.3466 - 0.3466 * fraction);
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
