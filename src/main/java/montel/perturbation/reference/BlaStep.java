package montel.perturbation.reference;

import montel.number.FloatExp;
import montel.number.FloatExpComplex;

/**
 * A bilinear approximation: some passes as δ′ = Aδ + Bδc, which holds while |δ| and |δc| are below
 * their radii. With a radius each, it does not depend on the view.
 *
 * @param matrix [A B], row by row; A is square
 */
record BlaStep(
    FloatExpComplex[] matrix, int rows, FloatExp radius, FloatExp radiusOfInvariants, int length) {
  /** These passes, then the others. */
  BlaStep then(BlaStep next) {
    int columns = matrix.length / rows;
    FloatExpComplex[] product = new FloatExpComplex[matrix.length];
    for (int row = 0; row < rows; row++) {
      for (int column = 0; column < columns; column++) {
        FloatExpComplex sum =
            column < rows ? FloatExpComplex.ZERO : next.matrix[row * columns + column];
        for (int k = 0; k < rows; k++) {
          sum = sum.plus(next.matrix[row * columns + k].times(matrix[k * columns + column]));
        }
        product[row * columns + column] = sum;
      }
    }
    return new BlaStep(
        product,
        rows,
        radius.min(before(next.radius, gain())),
        radiusOfInvariants
            .min(next.radiusOfInvariants)
            .min(before(next.radius, gainOfInvariants())),
        length + next.length);
  }

  private static FloatExp before(FloatExp radius, FloatExp gain) {
    return gain.isZero() && !radius.isZero() ? FloatExp.INFINITY : radius.over(gain);
  }

  /** ‖A‖, for offsets measured by the sum of their parts' sizes. */
  FloatExp gain() {
    return largestColumn(0, rows);
  }

  /** ‖B‖. */
  FloatExp gainOfInvariants() {
    return largestColumn(rows, matrix.length / rows);
  }

  private FloatExp largestColumn(int from, int to) {
    FloatExp largest = FloatExp.ZERO;
    for (int column = from; column < to; column++) {
      FloatExp sum = matrix[column].abs();
      for (int row = 1; row < rows; row++) {
        sum = sum.plus(matrix[row * (matrix.length / rows) + column].abs());
      }
      largest = sum.isBelow(largest) ? largest : sum;
    }
    return largest;
  }
}
