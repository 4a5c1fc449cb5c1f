package montel.ui.editor;

import static org.junit.jupiter.api.Assertions.assertEquals;

import montel.number.Decimal;
import montel.script.Script.Probe.Format;
import org.junit.jupiter.api.Test;

class ProbeTextTest {
  @Test
  void eachKindHasItsForm() {
    assertEquals("2.5-1i", ProbeText.of(Format.COMPLEX, Decimal.of(2.5, -1)));
    assertEquals("2.5", ProbeText.of(Format.REAL, Decimal.of(2.5, -1)));
    assertEquals("3", ProbeText.of(Format.INTEGER, Decimal.of(2.9999999, 0)));
  }

  @Test
  void fractionsAreInLowestTerms() {
    assertEquals("3/7", rational(6.0 / 14));
    assertEquals("-22/7", rational(-22.0 / 7));
    assertEquals("0", rational(0));
    assertEquals("5", rational(5));
    assertEquals("≈ 0", rational(1e-30));
  }

  private static String rational(double value) {
    return ProbeText.of(Format.RATIONAL, Decimal.of(value, 0));
  }
}
