package montel.perturbation.reference;

import montel.number.FloatExp;

/**
 * A bilinear approximation of some iterations: δ′ = A·δ + B·δc, with a relative error of at most
 * curvature·|δ| + curvatureOfInvariants·|δc|. None of this depends on the view. The sizes are
 * {@link Log2 logarithms}.
 */
final class BlaStep {
  /** Mantissas are scaled back once they are this many bits from 1. */
  private static final int MAX_SLACK = 200;

  /**
   * The real and imaginary parts of the entries of A, which is square, row by row; then those of B.
   */
  final double[] parts;

  final int rows;
  final int length;
  double exponentOfA;
  double exponentOfB;

  /** The root mean square of the singular values of A; for a conformal map, its one gain. */
  double gain;

  double gainOfInvariants;
  double curvature;
  double curvatureOfInvariants;

  /** The reference's own error, gathered over these iterations. */
  double noise;

  /** The least distance from home among these rows. */
  double nearest;

  BlaStep(double[] parts, int rows, double exponentOfA, double exponentOfB, int length) {
    this.parts = parts;
    this.rows = rows;
    this.length = length;
    int split = 2 * rows * rows;
    gain = norm(0, split);
    gainOfInvariants = norm(split, parts.length);
    this.exponentOfA = exponentOfA + rescale(0, split, gain);
    this.exponentOfB = exponentOfB + rescale(split, parts.length, gainOfInvariants);
    gain += exponentOfA;
    gainOfInvariants += exponentOfB;
  }

  /**
   * These iterations, then the others. The second's offset is what the first makes of both of its
   * own.
   */
  BlaStep then(BlaStep next) {
    int split = 2 * rows * rows;
    double[] product = new double[parts.length];
    next.multiply(parts, 0, rows, 1, product);
    double carried = next.exponentOfA + exponentOfB;
    double top = gainOfInvariants + next.gain > next.gainOfInvariants ? carried : next.exponentOfB;
    next.multiply(parts, split, (parts.length - split) / (2 * rows), scale(carried - top), product);
    double own = scale(next.exponentOfB - top);
    for (int i = split; i < parts.length; i++) {
      product[i] += own * next.parts[i];
    }
    BlaStep both =
        new BlaStep(product, rows, next.exponentOfA + exponentOfA, top, length + next.length);
    both.curvature = Log2.ofSum(curvature, next.curvature + gain);
    both.curvatureOfInvariants =
        Log2.ofSum(
            Log2.ofSum(curvatureOfInvariants, next.curvatureOfInvariants),
            next.curvature + gainOfInvariants);
    both.noise = Log2.ofSum(noise + next.gain, next.noise);
    both.nearest = nearest < next.nearest ? nearest : next.nearest;
    return both;
  }

  /** Multiplies this A by the matrix that starts at an index, into the same place of the result. */
  private void multiply(double[] right, int first, int columns, double factor, double[] result) {
    for (int row = 0; row < rows; row++) {
      for (int column = 0; column < columns; column++) {
        double re = 0;
        double im = 0;
        for (int k = 0; k < rows; k++) {
          int a = 2 * (row * rows + k);
          int b = first + 2 * (k * columns + column);
          re += parts[a] * right[b] - parts[a + 1] * right[b + 1];
          im += parts[a] * right[b + 1] + parts[a + 1] * right[b];
        }
        result[first + 2 * (row * columns + column)] = factor * re;
        result[first + 2 * (row * columns + column) + 1] = factor * im;
      }
    }
  }

  /** A term that is zero may have any exponent, so the factor is kept finite. */
  private static double scale(double bits) {
    return bits == 0 ? 1 : FloatExp.scale(1, (int) Math.max(-1100, Math.min(1000, bits)));
  }

  private double norm(int from, int to) {
    double sum = 0;
    for (int i = from; i < to; i++) {
      sum += parts[i] * parts[i];
    }
    return Log2.of(sum / rows) / 2;
  }

  /** Returns the bits that it took out of the mantissas. */
  private int rescale(int from, int to, double size) {
    if (Math.abs(size) < MAX_SLACK || Double.isInfinite(size)) {
      return 0;
    }
    for (int i = from; i < to; i++) {
      parts[i] = FloatExp.scale(parts[i], -(int) size);
    }
    return (int) size;
  }
}
