package montel.maps.algebra;

import java.math.BigDecimal;
import java.math.BigInteger;
import montel.number.Complex;

/** A Gaussian integer. */
record Gaussian(BigInteger re, BigInteger im) {
  static final Gaussian ONE = of(1, 0);

  static Gaussian of(long re, long im) {
    return new Gaussian(BigInteger.valueOf(re), BigInteger.valueOf(im));
  }

  boolean isZero() {
    return re.signum() == 0 && im.signum() == 0;
  }

  int bits() {
    return Math.max(re.bitLength(), im.bitLength());
  }

  Gaussian plus(Gaussian b) {
    return new Gaussian(re.add(b.re), im.add(b.im));
  }

  Gaussian times(Gaussian b) {
    if (b.im.signum() == 0) {
      return new Gaussian(re.multiply(b.re), im.multiply(b.re));
    }
    return new Gaussian(
        re.multiply(b.re).subtract(im.multiply(b.im)), re.multiply(b.im).add(im.multiply(b.re)));
  }

  Gaussian negated() {
    return new Gaussian(re.negate(), im.negate());
  }

  Gaussian conj() {
    return new Gaussian(re, im.negate());
  }

  /** The nearest quotient. */
  Gaussian over(Gaussian b) {
    Gaussian scaled = times(b.conj());
    BigInteger norm = b.times(b.conj()).re;
    return new Gaussian(nearest(scaled.re, norm), nearest(scaled.im, norm));
  }

  private static BigInteger nearest(BigInteger a, BigInteger positive) {
    BigInteger half = positive.shiftRight(1);
    return (a.signum() < 0 ? a.subtract(half) : a.add(half)).divide(positive);
  }

  /** Euclid's algorithm. */
  Gaussian gcd(Gaussian other) {
    Gaussian a = this;
    Gaussian b = other;
    while (!b.isZero()) {
      Gaussian rest = a.plus(a.over(b).times(b).negated());
      a = b;
      b = rest;
    }
    return a.times(a.unit());
  }

  /** The power of i that turns this number to the right of 0, or above that. */
  Gaussian unit() {
    if (re.signum() > 0 && im.signum() >= 0) {
      return ONE;
    }
    return im.signum() > 0 ? of(0, -1) : re.signum() < 0 ? of(-1, 0) : of(0, 1);
  }

  Complex round() {
    return new Complex(new BigDecimal(re).doubleValue(), new BigDecimal(im).doubleValue());
  }
}
