package montel.number;

/** A complex number in doubles. */
public record Complex(double re, double im) {
  public static final Complex ZERO = new Complex(0, 0);
  public static final Complex ONE = new Complex(1, 0);

  public Complex plus(Complex b) {
    return new Complex(re + b.re, im + b.im);
  }

  public Complex minus(Complex b) {
    return new Complex(re - b.re, im - b.im);
  }

  public Complex times(double factor) {
    return new Complex(re * factor, im * factor);
  }

  public Complex times(Complex b) {
    return new Complex(re * b.re - im * b.im, re * b.im + im * b.re);
  }

  public Complex over(Complex b) {
    if (b.im == 0) {
      return new Complex(re / b.re, im == 0 ? 0 : im / b.re);
    }
    // Scaling by a power of two keeps the denominator's norm in range, and rounds nothing.
    double scale = b.rangeScale();
    Complex near = b.times(scale);
    return times(near.conj()).times(scale / near.norm());
  }

  public Complex conj() {
    return new Complex(re, -im);
  }

  /** The squared modulus. */
  public double norm() {
    return re * re + im * im;
  }

  public double abs() {
    double scale = rangeScale();
    return Math.sqrt(times(scale).norm()) / scale;
  }

  /** In (−π, π]; a part that is zero counts as +0. */
  public double arg() {
    return Math.atan2(im + 0.0, re + 0.0);
  }

  public boolean isFinite() {
    return Double.isFinite(re) && Double.isFinite(im);
  }

  private double rangeScale() {
    double size = Math.max(Math.abs(re), Math.abs(im));
    return size > 0x1p500 ? 0x1p-600 : size < 0x1p-500 ? 0x1p600 : 1;
  }
}
