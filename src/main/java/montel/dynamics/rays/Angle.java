package montel.dynamics.rays;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.util.HashMap;
import java.util.Map;
import montel.base.InputException;
import montel.dynamics.map.PeriodEquation;
import montel.scene.Numbers;
import org.jspecify.annotations.Nullable;

/** A rational number of turns, in [0, 1) and in lowest terms. */
public record Angle(BigInteger numerator, BigInteger denominator) {
  public static final Angle ZERO = new Angle(BigInteger.ZERO, BigInteger.ONE);

  private static final int MAX_DIGITS = 300;
  private static final int FRACTION_BITS = 53;

  /** Reads "1/7" or "0.25". Throws InputException with what the text must be. */
  public static Angle parse(String text) {
    int slash = text.indexOf('/');
    try {
      BigDecimal top = Numbers.real(slash < 0 ? text : text.substring(0, slash));
      BigDecimal bottom = slash < 0 ? BigDecimal.ONE : Numbers.real(text.substring(slash + 1));
      if (bottom.signum() > 0 && digits(top) <= MAX_DIGITS && digits(bottom) <= MAX_DIGITS) {
        int shift = Math.max(top.scale(), bottom.scale());
        return of(
            top.scaleByPowerOfTen(shift).toBigInteger(),
            bottom.scaleByPowerOfTen(shift).toBigInteger());
      }
    } catch (InputException e) {
      throw new InputException("a fraction of a turn, such as 1/7", e);
    }
    throw new InputException(
        "a fraction with a positive denominator, within the limit of " + MAX_DIGITS + " digits");
  }

  private static int digits(BigDecimal number) {
    return number.precision() + Math.abs(number.scale());
  }

  private static Angle of(BigInteger top, BigInteger bottom) {
    BigInteger rest = top.mod(bottom);
    BigInteger common = rest.gcd(bottom);
    return new Angle(rest.divide(common), bottom.divide(common));
  }

  Angle times(int factor) {
    return times(factor, 1);
  }

  Angle times(int top, int bottom) {
    return of(
        numerator.multiply(BigInteger.valueOf(top)),
        denominator.multiply(BigInteger.valueOf(bottom)));
  }

  double radians() {
    long fraction = numerator.shiftLeft(FRACTION_BITS).divide(denominator).longValue();
    return 2 * Math.PI * fraction / (1L << FRACTION_BITS);
  }

  /** Its preperiod and period under multiplication; null if together they exceed the limit. */
  @Nullable PeriodEquation periods(int factor, int limit) {
    Map<Angle, Integer> seen = new HashMap<>();
    Angle angle = this;
    for (int n = 0; n <= limit; n++) {
      Integer first = seen.put(angle, n);
      if (first != null) {
        return new PeriodEquation(first, n - first);
      }
      angle = angle.times(factor);
    }
    return null;
  }

  @Override
  public String toString() {
    return numerator.signum() == 0 ? "0" : numerator + "/" + denominator;
  }
}
