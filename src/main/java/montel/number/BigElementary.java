package montel.number;

import static montel.number.BigFloat.NAN;
import static montel.number.BigFloat.ONE;
import static montel.number.BigFloat.TWO;
import static montel.number.BigFloat.ZERO;

import org.jspecify.annotations.Nullable;

/** The real elementary functions in big floats, at one precision. */
final class BigElementary {
  private static final int GUARD_BITS = 28;

  /** From 2^20 on, an exponential is out of range. */
  private static final int MAX_LOG2_OF_EXP_ARGUMENT = 20;

  /** An angle that would be infinite as a double has no sine here either. */
  private static final int MAX_LOG2_OF_ANGLE = 1024;

  private final BigFloatArithmetic real;
  private BigFloat pi = ZERO;
  private int piBits;
  private @Nullable BigElementary coarser;

  /** The sine and cosine of one argument, circular or hyperbolic. */
  record SinCos(BigFloat sin, BigFloat cos) {}

  BigElementary(int bits) {
    real = new BigFloatArithmetic(bits + GUARD_BITS);
  }

  BigFloat pi() {
    return real.round(pi(real.bits()));
  }

  /** By the arithmetic-geometric mean of Gauss and Legendre. */
  private BigFloat pi(int bits) {
    if (bits > piBits) {
      piBits = bits + 4 * GUARD_BITS;
      BigFloatArithmetic wide = new BigFloatArithmetic(piBits + GUARD_BITS);
      BigFloat a = ONE;
      BigFloat b = wide.sqrt(BigFloat.of(0.5));
      BigFloat t = BigFloat.of(0.25);
      for (int k = 0; 4 << k < piBits; k++) {
        BigFloat gap = wide.shift(wide.sub(a, b), -1);
        t = wide.sub(t, wide.shift(wide.mul(gap, gap), k));
        b = wide.sqrt(wide.mul(a, b));
        a = wide.sub(a, gap);
      }
      pi = wide.div(wide.mul(a, b), t);
    }
    return pi;
  }

  SinCos circular(BigFloat x) {
    if (x.log2() >= MAX_LOG2_OF_ANGLE) {
      return new SinCos(NAN, NAN);
    }
    BigFloatArithmetic wide = real.plus(Math.max(0, x.log2()));
    BigFloat right = wide.shift(pi(wide.bits()), -1);
    BigFloat turns = wide.add(wide.div(x.abs(), right), BigFloat.of(0.5)).trunc();
    SinCos near = nearZero(wide.sub(x.abs(), wide.mul(turns, right)), -1);
    int quadrant = (int) wide.sub(turns, wide.shift(wide.shift(turns, -2).trunc(), 2)).toDouble();
    for (int i = 0; i < quadrant; i++) {
      near = new SinCos(near.cos, near.sin.negate());
    }
    return x.sign < 0 ? new SinCos(near.sin.negate(), near.cos) : near;
  }

  SinCos hyperbolic(BigFloat x) {
    if (x.log2() >= MAX_LOG2_OF_EXP_ARGUMENT) {
      return new SinCos(BigFloat.infinity(x.sign), BigFloat.infinity(Math.abs(x.sign)));
    }
    return nearZero(x, 1);
  }

  /**
   * With u = cosh x − 1 for the sign 1, and 1 − cos x for −1: sums the series of u at x/2^k, then
   * doubles the argument k times by u ← 2u(2 ± u). The sine is √(u(2 ± u)); nothing cancels.
   */
  private SinCos nearZero(BigFloat x, int sign) {
    if (2 * x.log2() < -real.bits()) {
      return new SinCos(x, ONE);
    }
    int halvings = Math.max(0, x.log2() + (int) Math.sqrt(real.bits() / 2.0));
    BigFloat small = real.shift(x, -halvings);
    BigFloat square = real.mul(small, sign < 0 ? small.negate() : small);
    BigFloat term = real.shift(square, -1);
    BigFloat signed = term;
    for (int n = 4; term.log2() > signed.log2() - real.bits(); n += 2) {
      BigFloatArithmetic enough = real.plus(Math.min(0, term.log2() - signed.log2()));
      term = enough.div(enough.mul(term, square), BigFloat.of(n * (n - 1.0)));
      signed = real.add(signed, term);
    }
    for (int i = 0; i < halvings; i++) {
      signed = real.shift(real.mul(signed, real.add(TWO, signed)), 1);
    }
    BigFloat cos = real.add(ONE, signed);
    BigFloat sin =
        cos.log2() > real.bits() ? cos : real.sqrt(real.mul(signed, real.add(TWO, signed)).abs());
    return new SinCos(x.sign < 0 ? sin.negate() : sin, cos);
  }

  BigFloat exp(BigFloat x) {
    SinCos pair = hyperbolic(x.abs());
    BigFloat large = real.add(pair.sin, pair.cos);
    return x.sign < 0 ? real.div(ONE, large) : large;
  }

  /** One step of Halley's method from a logarithm of a third of the width. */
  BigFloat log(BigFloat x) {
    if (x.sign <= 0 || !x.isFinite()) {
      return BigFloat.of(Math.log(x.signOrSpecial()));
    }
    BigFloat guess = isCoarse() ? BigFloat.of(x.toWide().log()) : coarser().log(x);
    BigFloat power = exp(guess);
    return real.add(guess, real.shift(real.div(real.sub(x, power), real.add(x, power)), 1));
  }

  /**
   * The angle of (x, y) in (−π, π]: an angle of a third of the width, plus the tangent of its
   * error.
   */
  BigFloat atan2(BigFloat y, BigFloat x) {
    if (!x.isFinite() || !y.isFinite()) {
      return BigFloat.of(Math.atan2(y.toDouble(), x.toDouble()));
    }
    if (y.sign == 0) {
      return x.sign < 0 ? pi() : ZERO;
    }
    int shift = -Math.max(x.log2(), y.log2());
    BigFloat guess =
        isCoarse()
            ? BigFloat.of(y.sign * Math.atan2(Math.abs(y.toDouble(shift)), x.toDouble(shift)))
            : coarser().atan2(y, x);
    SinCos turn = circular(guess);
    BigFloat across = real.sub(real.mul(y, turn.cos), real.mul(x, turn.sin));
    BigFloat along = real.add(real.mul(x, turn.cos), real.mul(y, turn.sin));
    return real.add(guess, real.div(across, along));
  }

  /** Whether tripling the digits of a double is enough. */
  private boolean isCoarse() {
    return real.bits() <= 100 + GUARD_BITS;
  }

  private BigElementary coarser() {
    if (coarser == null) {
      coarser = new BigElementary(real.bits() / 3);
    }
    return coarser;
  }
}
