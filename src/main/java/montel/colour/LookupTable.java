package montel.colour;

import java.util.function.DoubleUnaryOperator;

/**
 * A function on [0, 2³²) as a table, with 16 straight pieces to each doubling of 1 + x. The bits of
 * 1 + x as a float are the piece's number followed by the place within it, so no logarithm is
 * taken.
 */
final class LookupTable {
  static final int DOUBLINGS = 32;
  static final int PIECES = DOUBLINGS * 16;

  /** How many of a float's bits tell its place within a doubling. */
  static final int MANTISSA = 23;

  private static final int BITS_OF_ONE = 0x3F800000;
  private static final int PLACE_BITS = MANTISSA - 4;

  private final double[] knots;

  /** From its values at {@link #knot} 0 to {@link #PIECES}. */
  LookupTable(double[] knots) {
    this.knots = knots;
  }

  static LookupTable of(DoubleUnaryOperator function) {
    double[] knots = new double[PIECES + 1];
    for (int i = 0; i <= PIECES; i++) {
      knots[i] = function.applyAsDouble(knot(i));
    }
    return new LookupTable(knots);
  }

  /** Where a piece starts. */
  static double knot(int piece) {
    return Float.intBitsToFloat(BITS_OF_ONE + (piece << PLACE_BITS)) - 1.0;
  }

  /** The piece that holds x; the last for anything out of range, NaN included. */
  static int piece(double x) {
    return pieceOf(bits((float) (1 + x)));
  }

  /** About 2²³·log₂(1 + x), given 1 + x: exact at the doublings, and straight between them. */
  static int bits(float onePlusX) {
    return Float.floatToRawIntBits(onePlusX) - BITS_OF_ONE;
  }

  double at(double x) {
    return atBits(bits((float) (1 + x)));
  }

  /** The value for an entry of a table that has 2^resolutionBits entries to each doubling. */
  double atEntry(int entry, int resolutionBits) {
    return atBits(entry << MANTISSA - resolutionBits);
  }

  private double atBits(int bits) {
    int piece = pieceOf(bits);
    double place = (bits & (1 << PLACE_BITS) - 1) * (1.0 / (1 << PLACE_BITS));
    return knots[piece] + (knots[piece + 1] - knots[piece]) * place;
  }

  private static int pieceOf(int bits) {
    int piece = bits >>> PLACE_BITS;
    return piece < PIECES ? piece : PIECES - 1;
  }
}
