package montel.number;

/**
 * The algebraic operations on big floats, rounded to one width. A result that the width can hold
 * comes out exact. An instance has a scratch array, so it serves one thread.
 */
public final class BigFloatArithmetic {
  /**
   * Extra bits, since a truncated product is off by as many units in the last place as it has
   * limbs.
   */
  private static final int GUARD_BITS = 12;

  private final int bits;
  private final int width;
  private final long[] columns;
  private final boolean isNoisy;

  /** Results have a relative error below 2^−bits. */
  public BigFloatArithmetic(int bits) {
    this(bits, false);
  }

  /** For noise, see {@link BigArithmetic#noisy}. */
  BigFloatArithmetic(int bits, boolean isNoisy) {
    this.isNoisy = isNoisy;
    this.bits = bits;
    width = (bits + GUARD_BITS + Limbs.BITS - 1) / Limbs.BITS + 1;
    columns = new long[width + 7];
  }

  public int bits() {
    return bits;
  }

  boolean isNoisy() {
    return isNoisy;
  }

  /** A wider arithmetic, with room for the errors of a longer computation. */
  BigFloatArithmetic plus(int extraBits) {
    return new BigFloatArithmetic(bits + extraBits);
  }

  public BigFloat round(BigFloat a) {
    if (a.limbs.length <= width) {
      return a;
    }
    clear(width + 1);
    Limbs.addRow(1, a.limbs, columns, 0, width + 1);
    return BigFloat.pack(a.sign, a.exponent, columns, width + 1, width);
  }

  public BigFloat add(BigFloat a, BigFloat b) {
    return sum(a, b, b.sign);
  }

  public BigFloat sub(BigFloat a, BigFloat b) {
    return sum(a, b, -b.sign);
  }

  private BigFloat sum(BigFloat a, BigFloat b, int signOfB) {
    if (!a.isFinite() || !b.isFinite()) {
      return BigFloat.of(
          a.signOrSpecial() + (signOfB == b.sign ? b.signOrSpecial() : -b.signOrSpecial()));
    }
    if (a.sign == 0 || signOfB == 0) {
      return signOfB == 0 ? a : signOfB == b.sign ? b : b.negate();
    }
    int sign = a.sign == signOfB || a.compareMagnitude(b) > 0 ? a.sign : signOfB;
    int top = Math.max(a.exponent, b.exponent) + 1;
    int atA = top - a.exponent;
    int atB = top - b.exponent;
    int end = Math.max(atA + a.limbs.length, atB + b.limbs.length);
    int size = Math.min(width + 2, end);
    clear(size);
    Limbs.addRow((long) sign * a.sign, a.limbs, columns, atA, size);
    Limbs.addRow((long) sign * signOfB, b.limbs, columns, atB, size);
    BigFloat sum = finish(sign, top, size);
    if (!isNoisy || (end == size && end - (top - sum.exponent) <= width)) {
      return sum;
    }
    int signOfSmaller = a.compareMagnitude(b) < 0 ? a.sign : signOfB;
    return withNoise(sum, signOfSmaller, a.hashOfMagnitude() + b.hashOfMagnitude());
  }

  /**
   * Moves a rounded value up or down, within its guard bits, by an amount that the hash picks and
   * that is never zero.
   */
  BigFloat withNoise(BigFloat a, int direction, int hash) {
    if (a.limbs.length == 0) {
      return a;
    }
    // Fibonacci hashing: the top bits of the product depend on all bits of the hash.
    int units = 1 + (hash * 0x9E3779B9 >>> (Integer.SIZE - GUARD_BITS + 1));
    clear(width + 1);
    Limbs.addRow(1, a.limbs, columns, 1, width + 1);
    columns[width] += direction * a.sign * units;
    return finish(a.sign, a.exponent + 1, width + 1);
  }

  public BigFloat mul(BigFloat a, BigFloat b) {
    if (a.limbs.length == 0 || b.limbs.length == 0) {
      return BigFloat.of(a.signOrSpecial() * b.signOrSpecial());
    }
    int size = Math.min(width + 2, a.limbs.length + b.limbs.length);
    clear(size);
    if (a.limbs.length <= b.limbs.length) {
      Limbs.multiply(a.limbs, b.limbs, columns, size);
    } else {
      Limbs.multiply(b.limbs, a.limbs, columns, size);
    }
    return finish(a.sign * b.sign, a.exponent + b.exponent + 1, size);
  }

  public BigFloat div(BigFloat a, BigFloat b) {
    if (a.limbs.length == 0 || b.limbs.length == 0) {
      return BigFloat.of(a.signOrSpecial() / b.signOrSpecial());
    }
    clear(columns.length);
    Limbs.addRow(1, a.limbs, columns, 1, columns.length);
    Limbs.divide(columns, columns.length, b.limbs);
    return finish(a.sign * b.sign, a.exponent - b.exponent + 1, columns.length);
  }

  /** a·2^shift. */
  public BigFloat shift(BigFloat a, int shift) {
    if (a.limbs.length == 0) {
      return a;
    }
    int whole = Math.floorDiv(shift, Limbs.BITS);
    int size = Math.min(width + 2, a.limbs.length + 1);
    clear(size);
    Limbs.addRow(1L << (shift - whole * Limbs.BITS), a.limbs, columns, 1, size);
    return finish(a.sign, a.exponent + whole + 1, size);
  }

  /** By Heron's method (Newton's, for x² = a), from a root of half the width. */
  public BigFloat sqrt(BigFloat a) {
    if (a.sign <= 0 || !a.isFinite()) {
      return BigFloat.of(Math.sqrt(a.signOrSpecial()));
    }
    return round(heron(a, (width + 1) * Limbs.BITS));
  }

  private static BigFloat heron(BigFloat a, int bits) {
    if (bits <= 52) {
      int half = a.log2() >> 1;
      return BigFloat.of(Math.sqrt(a.toDouble(-2 * half)), half);
    }
    BigFloat root = heron(a, bits / 2 + 1);
    BigFloatArithmetic real = new BigFloatArithmetic(bits);
    return real.shift(real.add(root, real.div(a, root)), -1);
  }

  /** a^n for n ≥ 0. */
  BigFloat power(BigFloat a, int n) {
    BigFloat result = BigFloat.ONE;
    for (int bit = Integer.highestOneBit(n); bit > 0; bit >>= 1) {
      result = mul(result, result);
      result = (n & bit) == 0 ? result : mul(result, a);
    }
    return result;
  }

  private void clear(int size) {
    long[] scratch = columns;
    for (int i = 0; i < size; i++) {
      scratch[i] = 0;
    }
  }

  private BigFloat finish(int sign, int exponent, int size) {
    Limbs.carry(columns, 0, size);
    return BigFloat.pack(sign, exponent, columns, size, width);
  }
}
