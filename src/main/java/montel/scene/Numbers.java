package montel.scene;

import java.math.BigDecimal;
import montel.base.InputException;
import montel.number.Decimal;

/**
 * Numbers as people type them and as scenes hold them. Bad text throws InputException with what it
 * must be, as a {@link Key}'s reader does.
 */
public final class Numbers {
  /** Bounds both the digits and the exponent, so that no sum of two coordinates is enormous. */
  public static final int MAX_DIGITS = 25_000;

  private Numbers() {}

  /** Accepts spaces anywhere and a Unicode minus. */
  public static BigDecimal real(String text) {
    String plain = tidy(text);
    if (plain.length() <= MAX_DIGITS && exponentSize(plain) <= MAX_DIGITS) {
      try {
        return new BigDecimal(plain);
      } catch (NumberFormatException e) {
        throw new InputException("a number, such as -0.75 or 1e-6", e);
      }
    }
    throw new InputException(
        "a number within the limit of " + MAX_DIGITS + " for its digits and its exponent");
  }

  /** Reads {@code -0.755+0.19i}, {@code i}, {@code 2}, and the like. */
  public static Decimal complex(String text) {
    String plain = tidy(text);
    if (!plain.endsWith("i")) {
      return Decimal.real(real(plain));
    }
    int split = plain.length() - 1;
    while (split > 0 && ("+-".indexOf(plain.charAt(split)) < 0 || plain.charAt(split - 1) == 'e')) {
      split--;
    }
    String im = plain.substring(split, plain.length() - (plain.endsWith("*i") ? 2 : 1));
    return new Decimal(
        split == 0 ? BigDecimal.ZERO : real(plain.substring(0, split)),
        real("+-".contains(im) && im.length() < 2 ? im + "1" : im));
  }

  public static String format(BigDecimal value) {
    BigDecimal shortest = value.signum() == 0 ? BigDecimal.ZERO : value.stripTrailingZeros();
    boolean modestWhole = shortest.scale() < 0 && shortest.scale() > -12;
    return (modestWhole ? shortest.toPlainString() : shortest.toString())
        .replace("E+", "e")
        .replace('E', 'e');
  }

  public static String format(double value) {
    return format(BigDecimal.valueOf(value));
  }

  public static String format(Decimal value) {
    if (value.im().signum() == 0) {
      return format(value.re());
    }
    return format(value.re()) + (value.im().signum() > 0 ? "+" : "") + format(value.im()) + "i";
  }

  /** The logarithm of a positive number of any size. */
  public static double log10(BigDecimal value) {
    int exponent = value.precision() - value.scale();
    return exponent + Math.log10(value.scaleByPowerOfTen(-exponent).doubleValue());
  }

  private static String tidy(String text) {
    StringBuilder plain = new StringBuilder();
    for (char letter : text.toCharArray()) {
      if (!Character.isWhitespace(letter) && !Character.isSpaceChar(letter)) {
        plain.append(letter == '−' || letter == '–' ? '-' : Character.toLowerCase(letter));
      }
    }
    return plain.toString();
  }

  private static double exponentSize(String plain) {
    double size = 0;
    int start = plain.indexOf('e');
    for (int i = start + 1; start >= 0 && i < plain.length(); i++) {
      size = Character.isDigit(plain.charAt(i)) ? size * 10 + plain.charAt(i) - '0' : size;
    }
    return size;
  }
}
