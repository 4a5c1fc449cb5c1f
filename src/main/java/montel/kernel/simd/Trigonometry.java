package montel.kernel.simd;

import java.util.List;

/**
 * The real sine, cosine and arctangent, to a few ulp for any argument, in vector operations alone.
 */
public final class Trigonometry {
  /**
   * π/2 in parts of 33 bits, for Cody and Waite's reduction: products with a quotient below 2²⁰ are
   * exact.
   */
  private static final double[] HALF_PI = {
    0x1.921fb544p0, 0x1.0b4611a6p-34, 0x1.3198a2ep-69, 0x1.b839a252049c1p-104
  };

  /** The hexadecimal digits of 2/π after the point, enough for the largest double. */
  private static final String TWO_OVER_PI =
      "A2F9836E4E441529FC2757D1F534DDC0DB6295993C439041FE5163ABDEBBC561B7246E3A424DD2"
          + "E006492EEA09D1921CFE1DEB1CB129A73EE88235F52EBB4484E99C7026B45F7E413991D6398353"
          + "39F49C845F8BBDF9283B1FF897FFDE05980FEF2F118B5A0A6D1F6D367ECF27CB09B74F463F669E"
          + "5FEA2D7527BAC7EBE5F17B3D0739F78A5292EA6BFB5FB11F8D5D08560330";

  private static final int CHUNK_BITS = 24;
  private static final int CHUNKS_USED = 8;
  private static final double ARCTAN_HALF = 0x1.dac670561bb4fp-2;
  private static final Routine LARGE = new Routine("large angle", 1, 2, x -> reduceLarge(x.get(0)));

  /** A sine and a cosine, which share most of their work. */
  public record Circular(Vec sin, Vec cos) {}

  private Trigonometry() {}

  public static Circular circular(Vec x) {
    if (x.is(0)) {
      return new Circular(Vec.ZERO, Vec.ONE);
    }
    Vec quotient = x.times(2 / Math.PI).nearest();
    Vec remainder = x;
    for (double part : HALF_PI) {
      remainder = remainder.minus(quotient.times(part));
    }
    List<Vec> reduced =
        LARGE.where(Vec.of(0x1p20).less(x.abs()), List.of(x), List.of(quotient, remainder));
    Vec r = reduced.get(1);
    Vec square = r.squared();
    Vec sin = r.plus(r.times(square).times(Series.factorials(square, 3, 15, -1)));
    Vec cos = square.times(Series.factorials(square, 2, 16, -1)).plus(1);
    // The quotient's lowest bit swaps the two, and the next gives the signs.
    Vec quadrant = reduced.get(0).plus(0x1.8p52);
    Vec swap = sin.xor(cos).and(Vec.ZERO.minusBits(quadrant.and(Vec.bits(1))));
    return new Circular(
        sin.xor(swap).xor(quadrant.shift(62).sign()),
        cos.xor(swap).xor(quadrant.plusBits(Vec.bits(1)).shift(62).sign()));
  }

  /**
   * Payne and Hanek's reduction: the quotient by π/2, modulo 4, and the remainder. The leading
   * chunks of 2/π add only multiples of 4 and are skipped; the others' products with halves of x
   * are exact.
   */
  private static List<Vec> reduceLarge(Vec x) {
    Vec skipped = Exponentials.exponent(x).plus(-54).over(Vec.of(CHUNK_BITS)).floor().max(Vec.ZERO);
    Vec scaled = x.times(Exponentials.twoTo(skipped.times(-CHUNK_BITS)));
    Vec high = scaled.and(Vec.bits(-1L << 27));
    Vec chunks = Vec.table("2/pi", chunks()).plus(skipped.times(8));
    Vec quotient = Vec.ZERO;
    Vec fraction = Vec.ZERO;
    Vec error = Vec.ZERO;
    for (int i = 0; i < CHUNKS_USED; i++) {
      Vec chunk = chunks.gather(i).times(Math.scalb(1.0, -CHUNK_BITS * (i + 1)));
      for (Vec half : List.of(high, scaled.minus(high))) {
        Vec product = half.times(chunk);
        Vec term = product.minus(product.times(0.25).nearest().times(4));
        Vec sum = fraction.plus(term);
        Vec taken = sum.minus(fraction);
        error = error.plus(fraction.minus(sum.minus(taken)).plus(term.minus(taken)));
        quotient = quotient.plus(sum.nearest());
        fraction = sum.minus(sum.nearest());
      }
    }
    return List.of(quotient, fraction.plus(error).times(Math.PI / 2));
  }

  private static double[] chunks() {
    double[] chunks = new double[TWO_OVER_PI.length() / 6];
    for (int i = 0; i < chunks.length; i++) {
      chunks[i] = Integer.parseInt(TWO_OVER_PI.substring(6 * i, 6 * i + 6), 16);
    }
    return chunks;
  }

  /** The argument of x + iy, in (−π, π]; a part that is zero counts as +0. */
  public static Vec atan2(Vec y, Vec x) {
    if (y.is(0)) {
      return x.less(Vec.ZERO).and(Vec.of(Math.PI));
    }
    Vec steep = x.abs().less(y.abs());
    Vec small = steep.select(x.abs(), y.abs());
    Vec large = steep.select(y.abs(), x.abs());
    // arctan t = arctan c + arctan((t − c)/(1 + tc)), with c the nearest of 0, ½ and 1.
    Vec ratio = large.equalTo(Vec.ZERO).select(small, small.over(large));
    Vec pastFirst = Vec.of(0.25).less(ratio);
    Vec pastSecond = Vec.of(0.72).less(ratio);
    Vec centre = pastSecond.select(Vec.ONE, pastFirst.and(Vec.of(0.5)));
    Vec t = ratio.minus(centre).over(ratio.times(centre).plus(1));
    Vec square = t.squared();
    Vec angle =
        t.plus(t.times(square).times(Series.oddReciprocals(square, 25, -1)))
            .plus(pastSecond.select(Vec.of(Math.PI / 4), pastFirst.and(Vec.of(ARCTAN_HALF))));
    Vec inQuadrant = steep.select(Vec.of(Math.PI / 2).minus(angle), angle);
    Vec upper = x.less(Vec.ZERO).select(Vec.of(Math.PI).minus(inQuadrant), inQuadrant);
    return upper.xor(y.less(Vec.ZERO).sign());
  }
}
