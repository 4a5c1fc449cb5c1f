package montel.deep.emit;

import montel.kernel.simd.ComplexVec;
import montel.kernel.simd.Exponentials;
import montel.kernel.simd.Vec;

/**
 * A number with a wide exponent in each lane: mantissa·2^exponent. Where the exponent is the
 * constant 0 it is a plain double, and arithmetic among those costs nothing extra.
 *
 * @param isTight whether the mantissa is known to be near 1, or else zero with the least exponent
 */
record Scaled(ComplexVec mantissa, Vec exponent, boolean isTight) {
  private static final Vec EXPONENT_OF_ZERO = Vec.of(-0x1p40);
  private static final double LN2 = Math.log(2);

  static Scaled narrow(ComplexVec value) {
    return new Scaled(value, Vec.ZERO, false);
  }

  static Scaled narrow(Vec value) {
    return narrow(ComplexVec.real(value));
  }

  boolean isNarrow() {
    return exponent.is(0);
  }

  /** The same number, with a mantissa whose larger part is in [1, 2). */
  Scaled normalised() {
    if (mantissa.equals(ComplexVec.ZERO)) {
      return new Scaled(mantissa, EXPONENT_OF_ZERO, true);
    }
    Vec larger =
        mantissa.isReal() ? mantissa.re().abs() : mantissa.re().abs().max(mantissa.im().abs());
    Vec field = larger.min(Vec.of(0x1p1000)).and(Vec.of(Double.POSITIVE_INFINITY));
    Vec shift = field.shift(-52).or(Vec.of(0x1p52)).plus(-0x1p52 - 1023);
    return new Scaled(
        mantissa.times(Vec.of(0x1p1023).minusBits(field)),
        larger.equalTo(Vec.ZERO).select(EXPONENT_OF_ZERO, exponent.plus(shift)),
        true);
  }

  private Scaled tight() {
    return isTight ? this : normalised();
  }

  /** The nearest doubles. */
  ComplexVec value() {
    if (isNarrow()) {
      return mantissa;
    }
    Scaled tight = tight();
    return tight.mantissa.times(twoTo(tight.exponent.min(Vec.of(1024))));
  }

  /** 2ᵏ, and 0 below the normal doubles. */
  private static Vec twoTo(Vec k) {
    return Exponentials.twoTo(k.max(Vec.of(-1023)));
  }

  /** Another mantissa at this exponent, which may be far smaller. */
  Scaled with(ComplexVec other) {
    return new Scaled(other, exponent, false);
  }

  /** Another mantissa of the same size. */
  Scaled turned(ComplexVec other) {
    return new Scaled(other, exponent, isTight);
  }

  Scaled plus(Scaled b) {
    if (exponent.equals(b.exponent)) {
      return with(mantissa.plus(b.mantissa));
    }
    Scaled x = tight();
    Scaled y = b.tight();
    Vec top = x.exponent.max(y.exponent);
    return new Scaled(x.at(top).plus(y.at(top)), top, false);
  }

  private ComplexVec at(Vec top) {
    return mantissa.times(twoTo(exponent.minus(top)));
  }

  Scaled times(Scaled b) {
    if (isNarrow() && b.isNarrow()) {
      return narrow(mantissa.times(b.mantissa));
    }
    Scaled x = isNarrow() ? normalised() : this;
    Scaled y = b.isNarrow() ? b.normalised() : b;
    return new Scaled(
        x.mantissa.times(y.mantissa), x.exponent.plus(y.exponent), x.isTight && y.isTight);
  }

  Scaled over(Scaled b) {
    if (isNarrow() && b.isNarrow()) {
      return narrow(mantissa.over(b.mantissa));
    }
    Scaled x = tight();
    Scaled y = b.tight();
    return new Scaled(x.mantissa.overModerate(y.mantissa), x.exponent.minus(y.exponent), true);
  }

  Scaled norm() {
    return new Scaled(ComplexVec.real(mantissa.norm()), exponent.times(2), isTight);
  }

  /** The mask of a &lt; b, or of a ≤ b, for reals. */
  Vec below(Scaled b, boolean orEqual) {
    boolean aligned = exponent.equals(b.exponent) || mantissa.re().is(0) || b.mantissa.re().is(0);
    Vec left = aligned ? mantissa.re() : plus(b.turned(b.mantissa.neg())).mantissa.re();
    Vec right = aligned ? b.mantissa.re() : Vec.ZERO;
    return orEqual ? left.atMost(right) : left.less(right);
  }

  static Scaled select(Vec mask, Scaled then, Scaled otherwise) {
    boolean narrow = then.isNarrow() && otherwise.isNarrow();
    Scaled x = then.isNarrow() && !narrow ? then.normalised() : then;
    Scaled y = otherwise.isNarrow() && !narrow ? otherwise.normalised() : otherwise;
    return new Scaled(
        ComplexVec.select(mask, x.mantissa, y.mantissa),
        mask.select(x.exponent, y.exponent),
        x.isTight && y.isTight);
  }

  Scaled sqrt() {
    Scaled x = tight();
    Vec half = x.exponent.times(0.5).floor();
    return new Scaled(x.mantissa.times(twoTo(x.exponent.minus(half.times(2)))).sqrt(), half, true);
  }

  /** The exponent is added to a narrow logarithm, so near 1 the error is absolute. */
  Scaled log() {
    Scaled x = tight();
    return narrow(x.mantissa.log().plus(ComplexVec.real(x.exponent.times(LN2))));
  }

  Scaled exp() {
    ComplexVec x = value();
    Vec k = x.re().times(1 / LN2).nearest().max(Vec.of(-0x1p30)).min(Vec.of(0x1p30));
    return new Scaled(x.minus(ComplexVec.real(k.times(LN2))).exp(), k, false);
  }
}
