package montel.number;

/**
 * Converts big floats to and from the form that SIMD code computes in: Σ digits[i]·B^(exponent −
 * i), where B is a power of two and each digit is a double between −B/2 and B/2. Such digits need
 * no sign, and their carries do not ripple.
 *
 * @param bits log₂ B
 */
public record BalancedDigits(int bits) {
  /** Fills the digits, of which the first is then zero only for zero, and returns the exponent. */
  public int split(BigFloat value, double[] digits) {
    // Two digits of headroom take the carry, and leave the last digit's place filled after a shift.
    long[] plain = new long[digits.length + 2];
    int top = Math.floorDiv(value.log2(), bits) + 1;
    for (int i = 0; i < plain.length; i++) {
      plain[i] = bitsFrom(value, (top - i) * bits);
    }
    for (int i = plain.length - 1; i > 0; i--) {
      long carry = plain[i] + (1L << bits - 1) >> bits;
      plain[i] -= carry << bits;
      plain[i - 1] += carry;
    }
    int first = plain[0] == 0 ? 1 : 0;
    for (int i = 0; i < digits.length; i++) {
      digits[i] = value.sign * plain[first + i];
    }
    return top - first;
  }

  /** The digit of the magnitude whose lowest bit has the weight 2^position. */
  private long bitsFrom(BigFloat value, int position) {
    int limb = value.exponent - Math.floorDiv(position, Limbs.BITS);
    long pair = limb(value, limb - 1) << Limbs.BITS | limb(value, limb);
    return pair >> Math.floorMod(position, Limbs.BITS) & (1L << bits) - 1;
  }

  private static long limb(BigFloat value, int index) {
    return index >= 0 && index < value.limbs.length ? value.limbs[index] : 0;
  }

  /** The exact value. The first digit decides its sign, so it must not be zero unless all are. */
  public BigFloat join(double[] digits, int exponent) {
    if (digits[0] == 0 || !Double.isFinite(digits[0])) {
      return BigFloat.of(digits[0]);
    }
    int sign = digits[0] < 0 ? -1 : 1;
    int top = Math.floorDiv(exponent * bits, Limbs.BITS) + 1;
    long[] columns = new long[digits.length * bits / Limbs.BITS + 3];
    for (int i = 0; i < digits.length; i++) {
      int position = (exponent - i) * bits;
      columns[top - Math.floorDiv(position, Limbs.BITS)] +=
          (long) (sign * digits[i]) << Math.floorMod(position, Limbs.BITS);
    }
    Limbs.carry(columns, 0, columns.length);
    return BigFloat.pack(sign, top, columns, columns.length, columns.length);
  }
}
