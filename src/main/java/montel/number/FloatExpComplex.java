package montel.number;

/**
 * A complex floatexp, whose parts share one exponent: (re + i·im)·2^exponent. The magnitude of the
 * larger part is in [1, 2), unless it is zero or not finite.
 */
public record FloatExpComplex(double re, double im, int exponent) {
  public static final FloatExpComplex ZERO = new FloatExpComplex(0, 0, -FloatExp.RANGE);

  /** (re + i·im)·2^shift. */
  public static FloatExpComplex of(double re, double im, int shift) {
    double size = Math.max(Math.abs(re), Math.abs(im));
    if (size == 0 || shift < -FloatExp.RANGE / 2) {
      return ZERO;
    }
    if (!Double.isFinite(size) || shift > FloatExp.RANGE / 2) {
      return new FloatExpComplex(Double.NaN, Double.NaN, 0);
    }
    int exponent = FloatExp.exponentOf(size);
    return new FloatExpComplex(
        FloatExp.scale(re, -exponent), FloatExp.scale(im, -exponent), exponent + shift);
  }

  public static FloatExpComplex of(BigComplex value) {
    int shift = value.log2();
    return of(value.re().toDouble(-shift), value.im().toDouble(-shift), shift);
  }

  public static FloatExpComplex of(FloatExp value) {
    return new FloatExpComplex(value.mantissa(), 0, value.exponent());
  }

  public FloatExpComplex plus(FloatExpComplex b) {
    int top = Math.max(exponent, b.exponent);
    double scale = FloatExp.scale(1, exponent - top);
    double scaleOfB = FloatExp.scale(1, b.exponent - top);
    return of(re * scale + b.re * scaleOfB, im * scale + b.im * scaleOfB, top);
  }

  public FloatExpComplex times(FloatExpComplex b) {
    return of(re * b.re - im * b.im, re * b.im + im * b.re, exponent + b.exponent);
  }

  /** The nearest doubles, at the exponent 0. */
  public FloatExpComplex unscaled() {
    return new FloatExpComplex(FloatExp.scale(re, exponent), FloatExp.scale(im, exponent), 0);
  }

  public FloatExp abs() {
    return FloatExp.of(Math.sqrt(re * re + im * im), exponent);
  }
}
