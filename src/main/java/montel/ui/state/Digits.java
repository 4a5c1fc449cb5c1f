package montel.ui.state;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import montel.number.Decimal;
import montel.scene.Numbers;

/** Rounds numbers to what a view can tell apart, and writes them for reading. */
public final class Digits {
  private static final int MAX_SHOWN_DIGITS = 44;

  private Digits() {}

  /** The decimal places that tell apart points this far from one another. */
  public static int places(BigDecimal distance) {
    return (int) Math.ceil(-Numbers.log10(distance));
  }

  public static BigDecimal round(BigDecimal value, int places) {
    return value.scale() <= places ? value : value.setScale(places, RoundingMode.HALF_EVEN);
  }

  public static Decimal round(Decimal value, int places) {
    return new Decimal(round(value.re(), places), round(value.im(), places));
  }

  public static BigDecimal significant(BigDecimal value, int digits) {
    return value.round(new MathContext(digits));
  }

  /** As in "−0.7500 + 0.1000i": every place is written, so a moving number keeps its width. */
  public static String fixed(Decimal value, int places) {
    BigDecimal im = round(value.im(), places);
    return fixed(value.re(), places)
        + (im.signum() < 0 ? " − " : " + ")
        + fixed(im.abs(), places)
        + "i";
  }

  public static String fixed(BigDecimal value, int places) {
    BigDecimal rounded = round(value, places);
    String text =
        places < 0 || rounded.precision() < places - 8
            ? Numbers.format(rounded)
            : rounded.setScale(places).toPlainString();
    return text.replace('-', '−');
  }

  /** The text with the middle of each very long run of digits left out. */
  public static String abridged(String text) {
    StringBuilder result = new StringBuilder();
    int start = 0;
    for (int i = 0; i <= text.length(); i++) {
      if (i == text.length() || !Character.isDigit(text.charAt(i))) {
        if (i - start > MAX_SHOWN_DIGITS) {
          result.append(text, start, start + 8).append('…');
          start = i - 12;
        }
        result.append(text, start, Math.min(i + 1, text.length()));
        start = i + 1;
      }
    }
    return result.toString();
  }

  /** As in "1,000,000". */
  public static String grouped(int count) {
    StringBuilder text = new StringBuilder(String.valueOf(count));
    for (int at = text.length() - 3; at > 0; at -= 3) {
      text.insert(at, ',');
    }
    return text.toString();
  }
}
