package montel.ui.editor;

import java.math.BigDecimal;
import java.math.RoundingMode;
import montel.number.Decimal;
import montel.scene.Numbers;
import montel.script.Script;

/** Writes what a probe reported, in the form that the probe asks for. */
final class ProbeText {
  private static final double TOLERANCE = 1e-9;
  private static final double MAX_DENOMINATOR = 1e6;

  private ProbeText() {}

  static String of(Script.Probe.Format kind, Decimal value) {
    return switch (kind) {
      case COMPLEX -> Numbers.format(value);
      case REAL -> Numbers.format(value.re());
      case INTEGER -> Numbers.format(value.re().setScale(0, RoundingMode.HALF_UP));
      case RATIONAL -> fraction(value.re());
    };
  }

  /**
   * The continued fraction's first convergent within the tolerance; or else, marked with ≈, its
   * last with a small denominator.
   */
  private static String fraction(BigDecimal exact) {
    double value = exact.doubleValue();
    if (Math.abs(value) > 1 / TOLERANCE) {
      return Numbers.format(exact);
    }
    double rest = value;
    double[] last = {1, 0};
    double[] now = {Math.floor(rest), 1};
    while (Math.abs(value - now[0] / now[1]) > TOLERANCE * Math.min(1, Math.abs(value))) {
      rest = 1 / (rest - Math.floor(rest));
      double[] next = {Math.floor(rest) * now[0] + last[0], Math.floor(rest) * now[1] + last[1]};
      if (next[1] > MAX_DENOMINATOR) {
        return "≈ " + write(now);
      }
      last = now;
      now = next;
    }
    return write(now);
  }

  private static String write(double[] ratio) {
    return (long) ratio[0] + (ratio[1] == 1 ? "" : "/" + (long) ratio[1]);
  }
}
