package montel.number;

/**
 * A complex number with a double's precision and a wide exponent: (re + i·im)·2^exponent. The size
 * of the larger part is in [1, 2), unless it is zero or not finite.
 */
public record WideComplex(double re, double im, int exponent) {
  public static final WideComplex ZERO = new WideComplex(0, 0, -Wide.RANGE);

  /** (re + i·im)·2^shift. */
  public static WideComplex of(double re, double im, int shift) {
    double size = Math.max(Math.abs(re), Math.abs(im));
    if (size == 0 || shift < -Wide.RANGE / 2) {
      return ZERO;
    }
    if (!Double.isFinite(size) || shift > Wide.RANGE / 2) {
      return new WideComplex(Double.NaN, Double.NaN, 0);
    }
    int exponent = Wide.exponentOf(size);
    return new WideComplex(Wide.scale(re, -exponent), Wide.scale(im, -exponent), exponent + shift);
  }

  public static WideComplex of(BigComplex value) {
    int shift = value.log2();
    return of(value.re().toDouble(-shift), value.im().toDouble(-shift), shift);
  }

  public static WideComplex of(Wide value) {
    return new WideComplex(value.mantissa(), 0, value.exponent());
  }

  public WideComplex plus(WideComplex b) {
    int top = Math.max(exponent, b.exponent);
    double scale = Wide.scale(1, exponent - top);
    double scaleOfB = Wide.scale(1, b.exponent - top);
    return of(re * scale + b.re * scaleOfB, im * scale + b.im * scaleOfB, top);
  }

  public WideComplex times(WideComplex b) {
    return of(re * b.re - im * b.im, re * b.im + im * b.re, exponent + b.exponent);
  }

  /** The nearest doubles, at the exponent 0. */
  public WideComplex unscaled() {
    return new WideComplex(Wide.scale(re, exponent), Wide.scale(im, exponent), 0);
  }

  public Wide abs() {
    return Wide.of(Math.sqrt(re * re + im * im), exponent);
  }
}
