package montel.colour;

import montel.kernel.Samples;

/** Colours by a scale's position in a palette. */
final class Gradient implements Shader {
  /** A fixed-point position has this many bits below one step of the palette. */
  private static final int FRACTION_BITS = 16;

  private final Scale scale;
  private final Palette palette;
  private final double rate;
  private final double start;

  /** The fixed-point position at each knot of the scale's curve. */
  private final long[] positions = new long[Curve.PIECES + 1];

  /** The position, in turns, is density × scale + offset. */
  Gradient(Scale scale, Palette palette, double density, double offset) {
    this.scale = scale;
    this.palette = palette;
    rate = density * Palette.STEPS;
    start = offset * Palette.STEPS;
    for (int i = 0; i <= Curve.PIECES; i++) {
      positions[i] = (long) ((start + rate * scale.curve().atKnot(i)) * (1 << FRACTION_BITS));
    }
  }

  @Override
  public int rgb(Samples samples, int i) {
    return palette.table()[(int) (long) (start + rate * scale.at(samples, i)) & Palette.STEPS - 1];
  }

  /**
   * The inner loop of nearly every picture: {@link #rgb} for a scale by count, with no call and no
   * conversion to an integer. It stops at a sample that has a tag or lies off the curve, and
   * returns where.
   *
   * @param shift from a sample's index to its pixel's
   * @param interior the pixel for count 0
   */
  int paint(Samples samples, int from, int end, int[] pixels, int shift, int interior) {
    int[] counts = samples.counts;
    int[] tags = samples.tags;
    float[] shades = samples.shades;
    int[] table = palette.pixels();
    long[] knots = positions;
    int whole = (int) scale.low();
    float rest = (float) (whole - scale.low());
    for (int i = from; i < end; i++) {
      int count = counts[i];
      if (count <= 0) {
        pixels[i + shift] = interior;
        continue;
      }
      int bits = Float.floatToRawIntBits(count - whole + (shades[i] + rest)) - Curve.ONE;
      int piece = bits >>> Curve.PLACE_BITS;
      if (piece >= Curve.PIECES || tags[i] != 0) {
        return i;
      }
      long left = knots[piece];
      long position = left + ((knots[piece + 1] - left) * (bits & Curve.PLACES) >> Curve.PLACE_BITS);
      pixels[i + shift] = table[(int) (position >> FRACTION_BITS) & Palette.STEPS - 1];
    }
    return end;
  }
}
