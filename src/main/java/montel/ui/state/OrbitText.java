package montel.ui.state;

import java.util.List;
import montel.dynamics.orbit.Orbit;
import montel.number.Decimal;
import montel.scene.Numbers;

/** An orbit as a table. It holds only numbers, so a spreadsheet finds no formula in it. */
public final class OrbitText {
  private static final String NOT_FINITE = "NaN";

  private OrbitText() {}

  /** Every point with all its digits, under the heading "n, re, im". */
  public static String table(Orbit orbit, String separator) {
    StringBuilder text = new StringBuilder(String.join(separator, "n", "re", "im")).append("\r\n");
    for (int n = 0; n < orbit.points().size(); n++) {
      text.append(String.join(separator, row(orbit, n, 0))).append("\r\n");
    }
    return text.toString();
  }

  /** A point's number and its two parts, rounded to so many digits, or with 0 in full. */
  public static List<String> row(Orbit orbit, int n, int digits) {
    Decimal point = orbit.exact(n);
    return point == null
        ? List.of(String.valueOf(n), NOT_FINITE, NOT_FINITE)
        : List.of(
            String.valueOf(n),
            Numbers.format(Digits.significant(point.re(), digits)),
            Numbers.format(Digits.significant(point.im(), digits)));
  }
}
