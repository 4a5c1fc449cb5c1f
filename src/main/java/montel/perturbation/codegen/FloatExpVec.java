package montel.perturbation.codegen;

import montel.kernel.simd.ComplexVec;
import montel.kernel.simd.Exponentials;
import montel.kernel.simd.Vec;

/**
 * A number with a wide exponent in each lane: mantissa·2^exponent. Where the exponent is the
 * constant 0 it is a plain double, and arithmetic among those costs nothing extra.
 *
 * @param isTight whether the mantissa is known to be near 1, or else zero with the least exponent
 */
record FloatExpVec(ComplexVec mantissa, Vec exponent, boolean isTight) {
  private static final Vec EXPONENT_OF_ZERO = Vec.of(-0x1p40);
  private static final double LN2 = Math.log(2);

  static FloatExpVec narrow(ComplexVec value) {
    return new FloatExpVec(value, Vec.ZERO, false);
  }

  static FloatExpVec narrow(Vec value) {
    return narrow(ComplexVec.real(value));
  }

  boolean isNarrow() {
    return exponent.is(0);
  }

  /** The same number, with a mantissa whose larger part is in [1, 2). */
  FloatExpVec normalised() {
    if (mantissa.equals(ComplexVec.ZERO)) {
      return new FloatExpVec(mantissa, EXPONENT_OF_ZERO, true);
    }
    Vec larger =
        mantissa.isReal() ? mantissa.re().abs() : mantissa.re().abs().max(mantissa.im().abs());
    Vec field = larger.min(Vec.of(0x1p1000)).and(Vec.of(Double.POSITIVE_INFINITY));
    Vec shift = field.shift(-52).or(Vec.of(0x1p52)).plus(-0x1p52 - 1023);
    return new FloatExpVec(
        mantissa.times(Vec.of(0x1p1023).minusBits(field)),
        larger.equalTo(Vec.ZERO).select(EXPONENT_OF_ZERO, exponent.plus(shift)),
        true);
  }

  private FloatExpVec tight() {
    return isTight ? this : normalised();
  }

  /** The nearest doubles. */
  ComplexVec value() {
    if (isNarrow()) {
      return mantissa;
    }
    FloatExpVec tight = tight();
    return tight.mantissa.times(twoTo(tight.exponent.min(Vec.of(1024))));
  }

  /** 2ᵏ, and 0 below the normal doubles. */
  private static Vec twoTo(Vec k) {
    return Exponentials.twoTo(k.max(Vec.of(-1023)));
  }

  /** Another mantissa at this exponent, which may be far smaller. */
  FloatExpVec with(ComplexVec other) {
    return new FloatExpVec(other, exponent, false);
  }

  /** Another mantissa of the same size. */
  FloatExpVec turned(ComplexVec other) {
    return new FloatExpVec(other, exponent, isTight);
  }

  FloatExpVec plus(FloatExpVec b) {
    if (exponent.equals(b.exponent)) {
      return with(mantissa.plus(b.mantissa));
    }
    FloatExpVec x = tight();
    FloatExpVec y = b.tight();
    Vec top = x.exponent.max(y.exponent);
    return new FloatExpVec(x.at(top).plus(y.at(top)), top, false);
  }

  private ComplexVec at(Vec top) {
    return mantissa.times(twoTo(exponent.minus(top)));
  }

  FloatExpVec times(FloatExpVec b) {
    if (isNarrow() && b.isNarrow()) {
      return narrow(mantissa.times(b.mantissa));
    }
    FloatExpVec x = isNarrow() ? normalised() : this;
    FloatExpVec y = b.isNarrow() ? b.normalised() : b;
    return new FloatExpVec(
        x.mantissa.times(y.mantissa), x.exponent.plus(y.exponent), x.isTight && y.isTight);
  }

  FloatExpVec over(FloatExpVec b) {
    if (isNarrow() && b.isNarrow()) {
      return narrow(mantissa.over(b.mantissa));
    }
    FloatExpVec x = tight();
    FloatExpVec y = b.tight();
    return new FloatExpVec(x.mantissa.overModerate(y.mantissa), x.exponent.minus(y.exponent), true);
  }

  FloatExpVec norm() {
    return new FloatExpVec(ComplexVec.real(mantissa.norm()), exponent.times(2), isTight);
  }

  /** The mask of a &lt; b, or of a ≤ b, for reals. */
  Vec below(FloatExpVec b, boolean orEqual) {
    boolean aligned = exponent.equals(b.exponent) || mantissa.re().is(0) || b.mantissa.re().is(0);
    Vec left = aligned ? mantissa.re() : plus(b.turned(b.mantissa.neg())).mantissa.re();
    Vec right = aligned ? b.mantissa.re() : Vec.ZERO;
    return orEqual ? left.atMost(right) : left.less(right);
  }

  static FloatExpVec select(Vec mask, FloatExpVec then, FloatExpVec otherwise) {
    boolean narrow = then.isNarrow() && otherwise.isNarrow();
    FloatExpVec x = then.isNarrow() && !narrow ? then.normalised() : then;
    FloatExpVec y = otherwise.isNarrow() && !narrow ? otherwise.normalised() : otherwise;
    return new FloatExpVec(
        ComplexVec.select(mask, x.mantissa, y.mantissa),
        mask.select(x.exponent, y.exponent),
        x.isTight && y.isTight);
  }

  FloatExpVec sqrt() {
    FloatExpVec x = tight();
    Vec half = x.exponent.times(0.5).floor();
    return new FloatExpVec(
        x.mantissa.times(twoTo(x.exponent.minus(half.times(2)))).sqrt(), half, true);
  }

  /** The exponent is added to a narrow logarithm, so near 1 the error is absolute. */
  FloatExpVec log() {
    FloatExpVec x = tight();
    return narrow(x.mantissa.log().plus(ComplexVec.real(x.exponent.times(LN2))));
  }

  FloatExpVec exp() {
    ComplexVec x = value();
    Vec k = x.re().times(1 / LN2).nearest().max(Vec.of(-0x1p30)).min(Vec.of(0x1p30));
    return new FloatExpVec(x.minus(ComplexVec.real(k.times(LN2))).exp(), k, false);
  }
}
