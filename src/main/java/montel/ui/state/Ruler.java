package montel.ui.state;

import java.math.BigDecimal;
import java.math.BigInteger;
import montel.scene.Numbers;

/**
 * The round values along one axis of a view: the multiples of a step of 1, 2 or 5 times a power of
 * ten.
 */
public record Ruler(int multiple, int exponent) {
  private static final int SHOWN_DIGITS = 6;
  private static final BigInteger TAIL = BigInteger.TEN.pow(SHOWN_DIGITS);

  /** The finest ruler whose ticks are at least this far apart. */
  public static Ruler atLeast(BigDecimal distance) {
    double log = Numbers.log10(distance);
    int exponent = (int) Math.floor(log);
    double leading = Math.pow(10, log - exponent);
    return leading > 5 ? new Ruler(1, exponent + 1) : new Ruler(leading > 2 ? 5 : 2, exponent);
  }

  public BigDecimal step() {
    return value(BigInteger.ONE);
  }

  /** The number of a tick within one step of a value. */
  public BigInteger near(BigDecimal value) {
    return value.scaleByPowerOfTen(-exponent).toBigInteger().divide(BigInteger.valueOf(multiple));
  }

  public BigDecimal value(BigInteger tick) {
    return new BigDecimal(units(tick), -exponent);
  }

  /** A tick's value; or only its last digits, when the first are the same all along the axis. */
  public String label(BigInteger tick) {
    BigInteger units = units(tick).abs();
    if (units.compareTo(TAIL) < 0) {
      return Numbers.format(value(tick)).replace('-', '−');
    }
    return "…" + units.mod(TAIL).add(TAIL).toString().substring(1);
  }

  private BigInteger units(BigInteger tick) {
    return tick.multiply(BigInteger.valueOf(multiple));
  }
}
