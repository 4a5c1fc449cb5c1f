package montel.number;

import java.math.BigDecimal;
import java.math.BigInteger;

/** Big floats to and from decimals. Powers of ten are big floats, so no exponent is costly. */
final class DecimalConversion {
  private static final BigFloat TEN = BigFloat.of(10);
  private static final double DIGITS_PER_BIT = 0.30102999566398120;
  private static final int GUARD_BITS = 84;

  private DecimalConversion() {}

  static BigFloat fromDecimal(BigDecimal value, BigFloatArithmetic real) {
    if (value.signum() == 0) {
      return BigFloat.ZERO;
    }
    BigFloatArithmetic wider = real.plus(GUARD_BITS);
    BigFloat whole = fromInteger(value.unscaledValue());
    return real.round(timesPowerOfTen(whole, -value.scale(), wider));
  }

  /** As many digits as the precision warrants. */
  static BigDecimal toDecimal(BigFloat value, BigFloatArithmetic real) {
    if (value.limbs.length == 0) {
      return BigDecimal.ZERO;
    }
    BigFloatArithmetic wider = real.plus(GUARD_BITS);
    int scale = (int) Math.ceil((real.bits() - value.log2()) * DIGITS_PER_BIT);
    BigFloat scaled = timesPowerOfTen(value.abs(), scale, wider);
    BigInteger digits = toInteger(wider.add(scaled, BigFloat.of(0.5)).trunc());
    return new BigDecimal(value.sign < 0 ? digits.negate() : digits, scale).stripTrailingZeros();
  }

  /** value·10ⁿ. The power is applied in two halves, each of which is in range if the result is. */
  private static BigFloat timesPowerOfTen(BigFloat value, int n, BigFloatArithmetic real) {
    BigFloat half = real.power(TEN, Math.abs(n / 2));
    BigFloat rest = n % 2 == 0 ? half : real.mul(half, TEN);
    return n < 0 ? real.div(real.div(value, half), rest) : real.mul(real.mul(value, half), rest);
  }

  private static BigFloat fromInteger(BigInteger value) {
    byte[] bytes = value.abs().toByteArray();
    int size = bytes.length * 8 / Limbs.BITS + 2;
    long[] columns = new long[size];
    for (int i = 0; i < bytes.length; i++) {
      long octet = bytes[bytes.length - 1 - i] & 0xFF;
      columns[size - 1 - 8 * i / Limbs.BITS] += octet << (8 * i % Limbs.BITS);
    }
    Limbs.carry(columns, 0, size);
    return BigFloat.pack(value.signum(), size - 1, columns, size, size);
  }

  private static BigInteger toInteger(BigFloat whole) {
    byte[] bytes = new byte[(Math.max(0, whole.exponent) + 1) * Limbs.BITS / 8 + 2];
    for (int i = 0; i < whole.limbs.length; i++) {
      int bit = (whole.exponent - i) * Limbs.BITS;
      long rest = (long) whole.limbs[i] << (bit % 8);
      for (int at = bytes.length - 1 - bit / 8; rest != 0; at--, rest >>= 8) {
        bytes[at] |= (byte) rest;
      }
    }
    return new BigInteger(1, bytes);
  }
}
