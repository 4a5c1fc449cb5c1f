package montel.perturbation.reference;

import montel.number.FloatExp;

/**
 * How much an orbit shrinks a pixel on the way. Near a critical point, neighbouring pixels are for
 * a while far closer than they began, and the reference must still tell them apart. A contraction
 * that is never made good, as near an attractor, needs no such care.
 */
final class Sensitivity {
  private static final int RECOVERY_BITS = 8;

  private FloatExp gain = FloatExp.ONE;
  private int lowest;
  private int lostBits;

  void pass(BlaStep pass) {
    gain = gain.times(pass.gain()).plus(pass.gainOfInvariants());
    if (gain.isZero() || !Double.isFinite(gain.mantissa())) {
      gain = FloatExp.ONE.shift(lowest);
    }
    lowest = Math.min(lowest, gain.exponent());
    if (gain.exponent() > lowest + RECOVERY_BITS) {
      lostBits = -lowest;
    }
  }

  int lostBits() {
    return lostBits;
  }
}
