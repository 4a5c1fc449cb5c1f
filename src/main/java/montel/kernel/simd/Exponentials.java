package montel.kernel.simd;

/**
 * The real exponential, logarithm and hyperbolic functions, to a few ulp, in vector operations
 * alone: Cody and Waite's range reduction, then a Taylor series.
 */
public final class Exponentials {
  /** ln 2 in two parts, the first short enough for exact products with an exponent. */
  private static final double LN2_HIGH = 0x1.62e42feep-1;

  private static final double LN2_LOW = 0x1.a39ef35793c76p-33;
  private static final Vec INFINITY = Vec.of(Double.POSITIVE_INFINITY);

  /** A hyperbolic sine and cosine, which share most of their work. */
  public record Hyperbolic(Vec sinh, Vec cosh) {}

  /** x = k·ln 2 + r with |r| ≤ ½·ln 2, given as k, sinh r and cosh r − 1. */
  private record Reduced(Vec k, Vec odd, Vec even) {
    static Reduced of(Vec x) {
      Vec k = x.times(1 / (LN2_HIGH + LN2_LOW)).nearest();
      Vec r = x.minus(k.times(LN2_HIGH)).minus(k.times(LN2_LOW));
      Vec square = r.squared();
      return new Reduced(
          k,
          r.plus(r.times(square).times(Series.factorials(square, 3, 13, 1))),
          square.times(Series.factorials(square, 2, 12, 1)));
    }
  }

  private Exponentials() {}

  public static Vec exp(Vec x) {
    Reduced reduced = Reduced.of(x.min(Vec.of(710)).max(Vec.of(-746)));
    // Two factors reach the subnormal numbers and infinity, which one exponent field cannot.
    Vec half = reduced.k.times(0.5).floor();
    return reduced
        .odd
        .plus(reduced.even)
        .plus(1)
        .times(twoTo(half))
        .times(twoTo(reduced.k.minus(half)));
  }

  /** By the addition formulas on k·ln 2 and r, which need no division and are exact for k = 0. */
  public static Hyperbolic hyperbolic(Vec x) {
    Reduced reduced = Reduced.of(x.abs().min(Vec.of(711)));
    Vec up = twoTo(reduced.k.plus(-3));
    Vec down = twoTo(Vec.of(-3).minus(reduced.k.min(Vec.of(100))));
    Vec sum = up.plus(down);
    Vec difference = up.minus(down);
    Vec cosh = reduced.even.plus(1);
    return new Hyperbolic(
        sum.times(reduced.odd).plus(difference.times(cosh)).times(4).xor(x.sign()),
        sum.times(cosh).plus(difference.times(reduced.odd)).times(4));
  }

  /** Of a value that is not negative. */
  public static Vec log(Vec x) {
    Vec tiny = x.less(Vec.of(Double.MIN_NORMAL));
    Vec normal = tiny.select(x.times(0x1p54), x);
    // The exponent field of x·√2 splits x as 2ᵉ·m with m between √½ and √2.
    Vec field = normal.plusBits(Vec.ONE).minusBits(Vec.of(Math.sqrt(0.5))).shift(-52);
    Vec e = field.or(Vec.TWO_52).plus(-0x1p52 - 1023).minus(tiny.and(Vec.of(54)));
    Vec f = normal.plusBits(Vec.ONE).minusBits(field.shift(52)).plus(-1);
    // ln(1 + f) = 2·artanh s with s = f/(2 + f), and 2s = f − s·f.
    Vec s = f.over(f.plus(2));
    Vec square = s.squared();
    Vec rest = square.times(Series.oddReciprocals(square, 21, 1)).times(2);
    Vec value = e.times(LN2_HIGH).plus(f.minus(s.times(f.minus(rest)).minus(e.times(LN2_LOW))));
    return x.less(INFINITY).select(x.equalTo(Vec.ZERO).select(INFINITY.neg(), value), x);
  }

  /** Continuous, and within 0.001 of the logarithm of a normal number; about ±710 beyond those. */
  public static Vec roughLog(Vec x) {
    Vec f = x.and(Vec.bits((1L << 52) - 1)).or(Vec.ONE).plus(-1);
    Vec bulge = f.minus(f.squared()).times(f.times(-0.159).plus(0.4228));
    return exponent(x).plus(f).plus(bulge).times(LN2_HIGH);
  }

  /** ln(1 + x), for x ≥ −1. */
  public static Vec log1p(Vec x) {
    Vec sum = x.plus(1);
    Vec correction = x.minus(sum.plus(-1)).over(sum);
    return log(sum).plus(correction.equalTo(correction).and(correction));
  }

  /** ⌊log₂|x|⌋ from the exponent field: −1023 for 0 and subnormals, 1024 for what is not finite. */
  public static Vec exponent(Vec x) {
    return x.abs().shift(-52).or(Vec.TWO_52).plus(-0x1p52 - 1023);
  }

  /** 2ᵏ for a whole k from −1022 to 1023. */
  public static Vec twoTo(Vec k) {
    return k.plus(0x1p52 + 1023).shift(52);
  }
}
