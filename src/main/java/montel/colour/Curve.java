package montel.colour;

import java.util.function.DoubleUnaryOperator;

/**
 * A function on [0, 2³²) as a table, with 16 straight pieces to each doubling of 1 + x. The bits of
 * 1 + x as a float are the piece's number followed by the place within it, so no logarithm is
 * taken.
 */
final class Curve {
  static final int PIECES = 32 * 16;

  /** The bits of 1 as a float. */
  static final int ONE = 0x3F800000;

  static final int PLACE_BITS = 19;
  static final int PLACES = (1 << PLACE_BITS) - 1;

  private final double[] knots;

  /** From its values at {@link #knot} 0 to {@link #PIECES}. */
  Curve(double[] knots) {
    this.knots = knots;
  }

  static Curve of(DoubleUnaryOperator function) {
    double[] knots = new double[PIECES + 1];
    for (int i = 0; i <= PIECES; i++) {
      knots[i] = function.applyAsDouble(knot(i));
    }
    return new Curve(knots);
  }

  /** Where a piece starts. */
  static double knot(int piece) {
    return Float.intBitsToFloat(ONE + (piece << PLACE_BITS)) - 1.0;
  }

  /** The piece that holds x; the last for anything out of range, NaN included. */
  static int piece(double x) {
    return piece(bits(x));
  }

  double atKnot(int index) {
    return knots[index];
  }

  double at(double x) {
    int bits = bits(x);
    int piece = piece(bits);
    double start = knots[piece];
    return start + (knots[piece + 1] - start) * (bits & PLACES) * 0x1p-19;
  }

  private static int bits(double x) {
    return Float.floatToRawIntBits((float) (1 + x)) - ONE;
  }

  private static int piece(int bits) {
    int piece = bits >>> PLACE_BITS;
    return piece < PIECES ? piece : PIECES - 1;
  }
}
