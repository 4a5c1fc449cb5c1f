package montel.number;

/**
 * Schoolbook multiplication and division on limbs (digits in base 2²⁸), most significant first.
 * Results are columns of sums whose carries are still to be propagated, with column 0 left free for
 * the last carry. Limbs have 28 bits because WebAssembly has no 128-bit product, and so that many
 * products can be summed in one long.
 */
final class Limbs {
  static final int BITS = 28;
  static final int MASK = (1 << BITS) - 1;
  static final double BASE = 1 << BITS;

  /** How many products a column can take, beside the carry from below, without overflow. */
  private static final int ROWS_PER_CARRY = 120;

  private static final int ROWS_AT_ONCE = 8;

  private Limbs() {}

  /** Adds a[i]·b[j] to column i + j + 1, for the columns below {@code size} only. */
  static void multiply(int[] a, int[] b, long[] columns, int size) {
    int rows = Math.min(a.length, size - 1);
    int row = 0;
    while (row + 2 < rows) {
      addRows(a, row, b, columns, size);
      row += ROWS_AT_ONCE;
      if (row % ROWS_PER_CARRY == 0) {
        carry(columns, 0, size);
      }
    }
    for (; row < rows; row++) {
      addRow(a[row], b, columns, row + 1, size);
    }
  }

  /** Eight rows at once share each load and store, with its bounds check. Missing ones are zero. */
  private static void addRows(int[] a, int row, int[] b, long[] columns, int size) {
    long a0 = a[row];
    long a1 = limb(a, row + 1);
    long a2 = limb(a, row + 2);
    long a3 = limb(a, row + 3);
    long a4 = limb(a, row + 4);
    long a5 = limb(a, row + 5);
    long a6 = limb(a, row + 6);
    long a7 = limb(a, row + 7);
    long due1 = 0;
    long due2 = 0;
    long due3 = 0;
    long due4 = 0;
    long due5 = 0;
    long due6 = 0;
    long due7 = 0;
    int at = row + 1;
    int length = Math.min(b.length + ROWS_AT_ONCE - 1, size - at);
    for (int j = 0; j < length; j++) {
      long limb = limb(b, j);
      columns[at + j] += due1 + a0 * limb;
      due1 = due2 + a1 * limb;
      due2 = due3 + a2 * limb;
      due3 = due4 + a3 * limb;
      due4 = due5 + a4 * limb;
      due5 = due6 + a5 * limb;
      due6 = due7 + a6 * limb;
      due7 = a7 * limb;
    }
  }

  private static long limb(int[] limbs, int index) {
    return index < limbs.length ? limbs[index] : 0;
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
