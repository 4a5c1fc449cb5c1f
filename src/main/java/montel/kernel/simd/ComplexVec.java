package montel.kernel.simd;

import montel.kernel.simd.Exponentials.Hyperbolic;
import montel.kernel.simd.Trigonometry.Circular;

/** A complex number in each lane. A part that is known to be 0 costs nothing. */
public record ComplexVec(Vec re, Vec im) {
  public static final ComplexVec ZERO = real(Vec.ZERO);
  public static final ComplexVec ONE = real(Vec.ONE);

  public static ComplexVec real(Vec re) {
    return new ComplexVec(re, Vec.ZERO);
  }

  public static ComplexVec slot(String name) {
    return new ComplexVec(Vec.slot(name + ".re"), Vec.slot(name + ".im"));
  }

  public static ComplexVec uniform(String name) {
    return new ComplexVec(Vec.uniform(name + ".re"), Vec.uniform(name + ".im"));
  }

  public static ComplexVec select(Vec mask, ComplexVec then, ComplexVec otherwise) {
    return new ComplexVec(mask.select(then.re, otherwise.re), mask.select(then.im, otherwise.im));
  }

  public boolean isReal() {
    return im.is(0);
  }

  public ComplexVec plus(ComplexVec b) {
    return new ComplexVec(re.plus(b.re), im.plus(b.im));
  }

  public ComplexVec minus(ComplexVec b) {
    return new ComplexVec(re.minus(b.re), im.minus(b.im));
  }

  public ComplexVec neg() {
    return new ComplexVec(re.neg(), im.neg());
  }

  public ComplexVec conj() {
    return new ComplexVec(re, im.neg());
  }

  public ComplexVec times(Vec factor) {
    return new ComplexVec(re.times(factor), im.times(factor));
  }

  public ComplexVec times(ComplexVec b) {
    if (equals(b)) {
      return new ComplexVec(re.squared().minus(im.squared()), re.times(2).times(im));
    }
    return new ComplexVec(
        re.times(b.re).minus(im.times(b.im)), re.times(b.im).plus(im.times(b.re)));
  }

  /** Division without scaling, for a divisor whose modulus lies between 1e-154 and 1e154. */
  public ComplexVec overModerate(ComplexVec b) {
    if (b.isReal()) {
      return isReal() ? real(re.over(b.re)) : times(Vec.ONE.over(b.re));
    }
    // A norm that has overflowed would give 0. Less itself it gives no number, which the checks
    // see.
    Vec norm = b.norm().plus(b.norm().minus(b.norm()));
    return isReal() ? b.conj().times(re.over(norm)) : times(b.conj()).times(Vec.ONE.over(norm));
  }

  public ComplexVec over(ComplexVec b) {
    if (b.isReal()) {
      return overModerate(b);
    }
    Vec scale = b.rangeScale();
    return overModerate(b.times(scale)).times(scale);
  }

  public ComplexVec power(int exponent) {
    if (exponent <= 0) {
      return exponent == 0 ? ONE : ONE.overModerate(this).power(-exponent);
    }
    ComplexVec result = this;
    for (int bit = Integer.highestOneBit(exponent) >> 1; bit > 0; bit >>= 1) {
      result = result.times(result);
      result = (exponent & bit) == 0 ? result : result.times(this);
    }
    return result;
  }

  public ComplexVec pow(ComplexVec exponent) {
    Vec isZero = re.equalTo(Vec.ZERO).and(im.equalTo(Vec.ZERO));
    return select(isZero, ZERO, exponent.times(log()).exp());
  }

  /** The squared modulus. */
  public Vec norm() {
    return re.squared().plus(im.squared());
  }

  public Vec abs() {
    if (isReal()) {
      return re.abs();
    }
    Vec scale = rangeScale();
    return times(scale).norm().sqrt().over(scale);
  }

  public Vec arg() {
    return Trigonometry.atan2(im, re);
  }

  /** A power of two that brings the larger part near 1, and so the norm into range. */
  private Vec rangeScale() {
    Vec larger = re.abs().max(im.abs()).min(Vec.of(0x1p1000));
    return Vec.of(0x1p1023).minusBits(larger.and(Vec.of(Double.POSITIVE_INFINITY)));
  }

  public ComplexVec sqrt() {
    Vec larger = abs().times(0.5).plus(re.abs().times(0.5)).sqrt();
    Vec smaller = larger.equalTo(Vec.ZERO).select(Vec.ZERO, im.abs().over(larger.times(2)));
    Vec left = re.less(Vec.ZERO);
    return new ComplexVec(
        left.select(smaller, larger), left.select(larger, smaller).xor(im.less(Vec.ZERO).sign()));
  }

  public ComplexVec exp() {
    Circular turn = Trigonometry.circular(im);
    Vec size = Exponentials.exp(re);
    // On the real axis an overflow must leave the imaginary part 0.
    return new ComplexVec(
        size.times(turn.cos()), im.equalTo(Vec.ZERO).select(Vec.ZERO, size.times(turn.sin())));
  }

  public ComplexVec log() {
    return new ComplexVec(Exponentials.log(abs()), arg());
  }

  public ComplexVec sin() {
    Circular x = Trigonometry.circular(re);
    Hyperbolic y = hyperbolic(im);
    return new ComplexVec(x.sin().times(y.cosh()), x.cos().times(y.sinh()));
  }

  public ComplexVec cos() {
    Circular x = Trigonometry.circular(re);
    Hyperbolic y = hyperbolic(im);
    return new ComplexVec(x.cos().times(y.cosh()), x.sin().times(y.sinh()).neg());
  }

  public ComplexVec tan() {
    Circular x = Trigonometry.circular(re);
    // Past 300 the value is ±i to the last bit, and the squares below would overflow.
    Hyperbolic y = hyperbolic(isReal() ? im : im.min(Vec.of(300)).max(Vec.of(-300)));
    return new ComplexVec(x.sin().times(x.cos()), y.sinh().times(y.cosh()))
        .overModerate(real(x.cos().squared().plus(y.sinh().squared())));
  }

  public ComplexVec sinh() {
    return swapParts().sin().swapParts();
  }

  public ComplexVec cosh() {
    return swapParts().cos().conj();
  }

  public ComplexVec tanh() {
    return swapParts().tan().swapParts();
  }

  /**
   * From √(1 − z) and √(1 + z), which avoids cancellation: Kahan, "Branch Cuts for Complex
   * Elementary Functions" (1987).
   */
  public ComplexVec asin() {
    ComplexVec left = ONE.minus(this).sqrt();
    ComplexVec right = ONE.plus(this).sqrt();
    return new ComplexVec(
        Trigonometry.atan2(re, left.times(right).re), asinh(left.conj().times(right).im));
  }

  public ComplexVec acos() {
    ComplexVec left = ONE.minus(this).sqrt();
    ComplexVec right = ONE.plus(this).sqrt();
    return new ComplexVec(
        Trigonometry.atan2(left.re, right.re).times(2), asinh(right.conj().times(left).im));
  }

  /** (i/2)·(log(1 − iz) − log(1 + iz)), with the logarithms of the moduli taken as one. */
  public ComplexVec atan() {
    if (isReal()) {
      return real(Trigonometry.atan2(re, Vec.ONE));
    }
    Vec turn =
        Trigonometry.atan2(re, Vec.ONE.minus(im)).minus(Trigonometry.atan2(re.neg(), im.plus(1)));
    Vec excess = im.abs().times(4).over(new ComplexVec(re, im.abs().plus(-1)).norm());
    return new ComplexVec(turn.times(0.5), Exponentials.log1p(excess).times(0.25).xor(im.sign()));
  }

  private static Vec asinh(Vec x) {
    Vec size = x.abs();
    Vec excess = size.plus(size.times(size.over(new ComplexVec(size, Vec.ONE).abs().plus(1))));
    return Exponentials.log1p(excess).xor(x.sign());
  }

  private static Hyperbolic hyperbolic(Vec x) {
    return x.is(0) ? new Hyperbolic(Vec.ZERO, Vec.ONE) : Exponentials.hyperbolic(x);
  }

  private ComplexVec swapParts() {
    return new ComplexVec(im, re);
  }
}
