package montel.trim;

import java.io.PrintStream;
import java.util.Locale;

/** As much of {@code format} as ANTLR's runtime uses: {@code %s} and {@code %d}, in no locale. */
public final class PlainFormat {
  private PlainFormat() {}

  public static String format(String pattern, Object... values) {
    StringBuilder text = new StringBuilder();
    int next = 0;
    for (int i = 0; i < pattern.length(); i++) {
      if (pattern.charAt(i) == '%' && next < values.length) {
        text.append(values[next++]);
        i++;
      } else {
        text.append(pattern.charAt(i));
      }
    }
    return text.toString();
  }

  public static String format(Locale ignored, String pattern, Object... values) {
    return format(pattern, values);
  }

  public static PrintStream format(PrintStream out, String pattern, Object... values) {
    out.print(format(pattern, values));
    return out;
  }

  public static PrintStream format(
      PrintStream out, Locale ignored, String pattern, Object... values) {
    return format(out, pattern, values);
  }
}
