package montel.deep.reference;

import montel.number.Wide;
import montel.number.WideComplex;

/**
 * A bilinear approximation: some passes as δ′ = Aδ + Bδc, which holds while |δ| and |δc| are below
 * their radii. With a radius each, it does not depend on the view.
 *
 * @param matrix [A B], row by row; A is square
 */
record Skip(WideComplex[] matrix, int rows, Wide radius, Wide radiusOfInvariants, int length) {
  /** These passes, then the others. */
  Skip then(Skip next) {
    int columns = matrix.length / rows;
    WideComplex[] product = new WideComplex[matrix.length];
    for (int row = 0; row < rows; row++) {
      for (int column = 0; column < columns; column++) {
        WideComplex sum = column < rows ? WideComplex.ZERO : next.matrix[row * columns + column];
        for (int k = 0; k < rows; k++) {
          sum = sum.plus(next.matrix[row * columns + k].times(matrix[k * columns + column]));
        }
        product[row * columns + column] = sum;
      }
    }
    return new Skip(
        product,
        rows,
        radius.least(before(next.radius, gain())),
        radiusOfInvariants
            .least(next.radiusOfInvariants)
            .least(before(next.radius, gainOfInvariants())),
        length + next.length);
  }

  private static Wide before(Wide radius, Wide gain) {
    return gain.isZero() && !radius.isZero() ? Wide.INFINITY : radius.over(gain);
  }

  /** ‖A‖, for offsets measured by the sum of their parts' sizes. */
  Wide gain() {
    return largestColumn(0, rows);
  }

  /** ‖B‖. */
  Wide gainOfInvariants() {
    return largestColumn(rows, matrix.length / rows);
  }

  private Wide largestColumn(int from, int to) {
    Wide largest = Wide.ZERO;
    for (int column = from; column < to; column++) {
      Wide sum = matrix[column].abs();
      for (int row = 1; row < rows; row++) {
        sum = sum.plus(matrix[row * (matrix.length / rows) + column].abs());
      }
      largest = sum.isBelow(largest) ? largest : sum;
    }
    return largest;
  }
}
