package montel.number;

/**
 * Long multiplication and division on limbs, most significant first. Results are columns whose
 * carries are still to be propagated, with column 0 left free for the last carry. Limbs have 28
 * bits because WebAssembly has no wide product, and so that many products fit in one long.
 */
final class Limbs {
  static final int BITS = 28;
  static final int MASK = (1 << BITS) - 1;
  static final double BASE = 1 << BITS;

  /** How many products a column can take, beside the carry from below, without overflow. */
  private static final int ROWS_PER_CARRY = 124;

  private Limbs() {}

  /** Adds a[i]·b[j] to column i + j + 1, for the columns below {@code size} only. */
  static void multiply(int[] a, int[] b, long[] columns, int size) {
    int rows = Math.min(a.length, size - 1);
    int row = 0;
    while (row + 4 <= rows) {
      addFourRows(a, row, b, columns, size);
      row += 4;
      if (row % ROWS_PER_CARRY == 0) {
        carry(columns, 0, size);
      }
    }
    for (; row < rows; row++) {
      addRow(a[row], b, columns, row + 1, size);
    }
  }

  /** Four rows at once share each load and store, with its bounds check. */
  private static void addFourRows(int[] a, int row, int[] b, long[] columns, int size) {
    long a0 = a[row];
    long a1 = a[row + 1];
    long a2 = a[row + 2];
    long a3 = a[row + 3];
    long next = 0;
    long second = 0;
    long third = 0;
    int at = row + 1;
    int length = Math.min(b.length, size - at);
    for (int j = 0; j < length; j++) {
      long limb = b[j];
      columns[at++] += next + a0 * limb;
      next = second + a1 * limb;
      second = third + a2 * limb;
      third = a3 * limb;
    }
    for (int end = Math.min(size, at + 3); at < end; at++) {
      columns[at] += next;
      next = second;
      second = third;
    }
  }

  /** Adds factor·b to the columns from {@code at} up to {@code size}. */
  static void addRow(long factor, int[] b, long[] columns, int at, int size) {
    int length = Math.min(b.length, size - at);
    for (int j = 0; j < length; j++) {
      columns[at + j] += factor * b[j];
    }
  }

  /**
   * Replaces the dividend in the columns by its quotient. Each digit is estimated in doubles; one
   * that is off by one is made good by the next, which may be negative. The last three columns only
   * serve the estimates, and end as zero.
   */
  static void divide(long[] columns, int size, int[] b) {
    double divisor = 0;
    for (int j = Math.min(b.length, 4) - 1; j >= 0; j--) {
      divisor = divisor / BASE + b[j];
    }
    for (int k = 1; k < size - 3; k++) {
      double head =
          columns[k] + (columns[k + 1] + (columns[k + 2] + columns[k + 3] / BASE) / BASE) / BASE;
      long digit = (long) (head / divisor);
      addRow(-digit, b, columns, k, size);
      columns[k + 1] += columns[k] << BITS;
      columns[k] = digit;
      if (k % (ROWS_PER_CARRY / 2) == 0) {
        carry(columns, k + 1, size);
      }
    }
    columns[size - 3] = 0;
    columns[size - 2] = 0;
    columns[size - 1] = 0;
  }

  /**
   * Brings each column after {@code first} into [0, 2²⁸); the first takes the rest, and the sign.
   */
  static void carry(long[] columns, int first, int size) {
    long carry = 0;
    for (int k = size - 1; k > first; k--) {
      long sum = columns[k] + carry;
      columns[k] = sum & MASK;
      carry = sum >> BITS;
    }
    columns[first] += carry;
  }
}
