package montel.ui.state;

import static org.junit.jupiter.api.Assertions.assertEquals;

import java.math.BigDecimal;
import java.util.List;
import montel.dynamics.orbit.Orbit;
import montel.number.Complex;
import montel.number.Decimal;
import org.junit.jupiter.api.Test;

class DigitsTest {
  @Test
  void aReadoutKeepsItsPlaces() {
    assertEquals("−0.750 − 0.100i", Digits.fixed(Decimal.of(-0.75, -0.1), 3));
    assertEquals("0.000 + 0.000i", Digits.fixed(Decimal.of(0, -0.0001), 3));
    assertEquals("1.5e−40", Digits.fixed(new BigDecimal("1.5e-40"), 42));
  }

  @Test
  void longNumbersKeepTheirFirstAndLastDigits() {
    assertEquals(
        "0.12345678…901234567890 + 1i", Digits.abridged("0." + "1234567890".repeat(9) + " + 1i"));
    assertEquals("0.123 + 1i", Digits.abridged("0.123 + 1i"));
  }

  @Test
  void countsAreGrouped() {
    assertEquals("999", Digits.grouped(999));
    assertEquals("2,000,000,000", Digits.grouped(2_000_000_000));
  }

  @Test
  void aRulerHasRoundSteps() {
    Ruler ruler = Ruler.atLeast(new BigDecimal("0.37"));
    assertEquals("−1.5", ruler.label(ruler.near(new BigDecimal("-1.6"))));
    Ruler deep = Ruler.atLeast(new BigDecimal("7e-21"));
    assertEquals("…000042", deep.label(deep.near(new BigDecimal("0.25000000000000000042"))));
  }

  @Test
  void anOrbitsTableKeepsZerosAndHoldsOnlyNumbers() {
    Orbit orbit =
        new Orbit(
            List.of(Complex.ZERO, new Complex(-1, 0.1), new Complex(Double.NEGATIVE_INFINITY, 0)),
            List.of());
    assertEquals("n,re,im\r\n0,0,0\r\n1,-1,0.1\r\n2,NaN,NaN\r\n", OrbitText.table(orbit, ","));
  }
}
