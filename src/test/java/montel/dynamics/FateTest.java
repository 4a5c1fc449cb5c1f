package montel.dynamics;

import static montel.dynamics.Bench.QUADRATIC;
import static montel.dynamics.Bench.assertNear;
import static montel.dynamics.Instrument.INSPECT;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What Inspect says of orbits whose fate is known mathematics. */
class FateTest {
  private static final String GOLDEN = "exp(pi*i*(sqrt(5) - 1))";

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "iterate z^2 + 1/4 until z escapes; 0; 1; 1",
        "iterate z^2 - 3/4 until z escapes; 0; 1; -1",
        "iterate z^2 - 5/4 until z escapes; 0; 2; -1",
        "iterate z^2 - 7/4 until z escapes; 0; 3; 1",
        "iterate z^2 + 0.25 + 0.5i until z escapes; 0; 1; 1i",
        "iterate z^2 - 0.125 + 0.649519052838329i until z escapes; 0; 1; -0.5+0.8660254038i",
        "iterate exp(4pi*i/7)*z + z^2 until z escapes; 0.1-0.48i; 1; -0.222520934+0.9749279122i",
        "iterate z + z^4 until z escapes; -0.5; 1; 1",
        "iterate sin(z) until |im(z)| > 50; 1; 1; 1",
        "iterate exp(z - 1) until re(z) > 50; 0; 1; 1",
        "iterate z/(1 + z^2) until z stops; 0.5; 1; 1",
        "iterate z - z^2 until z stops; 0.5; 1; 1"
      })
  void anOrbitTendsToAParabolicCycle(String script, String point, int period, String multiplier) {
    for (String limit : new String[] {"iterations=1000", "iterations=30000"}) {
      Finding finding = Bench.of(script).with(limit).use(INSPECT, "point=" + point);
      assertTrue(finding.summary().startsWith("Tends to a parabolic"), finding.summary());
      assertEquals(period, finding.facts().get(Finding.PERIOD));
      assertNear(multiplier, finding.facts().get(Finding.MULTIPLIER), 1e-9);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "0.25, -0.5, Lands on a parabolic fixed point",
    "1i, 0, Lands on a repelling cycle of period 2",
    "-2, 0, Lands on a repelling fixed point",
    "0.25, 0.50001, Neither",
    "0.25000000000001, 0, Neither",
    "0.24999999999999, 0.50001, Neither",
    "-1.9, 0, Neither"
  })
  void onlyAnOrbitThatMeetsACycleLandsOnIt(String c, String point, String summary) {
    Finding finding = QUADRATIC.julia(c).with("iterations=20000").use(INSPECT, "point=" + point);
    assertTrue(finding.summary().startsWith(summary), finding.summary());
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "iterate z^2 - 0.390540870218400 - 0.586787907346969i until z escapes; -0.3-0.2i; 1; 0.6180339887",
        "iterate M*z + z^2 until z escapes; 1e-9; 1; 0.6180339887",
        "iterate M*z + z^2 until z escapes; 0.7+0.6i; 1; 0.6180339887",
        "iterate exp(2pi*i*sqrt(2))*z + z^3 until z escapes; 0.3; 1; 0.4142135624",
        "iterate z^2 - 1 + M/4 until z escapes; -0.18-0.15i; 2; 0.6180339887",
        "iterate M*sin(z) until |im(z)| > 50; 0.5; 1; 0.6180339887",
        "iterate z*(z + M)/(1 + z/2) until z stops; 0.1; 1; 0.6180339887"
      })
  void aPointOfASiegelDiscRotates(String script, String point, int period, double turns) {
    Finding finding = Bench.of(script.replace("M", GOLDEN)).use(INSPECT, "point=" + point);
    assertTrue(finding.summary().startsWith("Rotates in a Siegel disc,"), finding.summary());
    assertEquals("rotates", finding.facts().get(Finding.FATE));
    assertEquals(period, finding.facts().get(Finding.PERIOD));
    assertEquals(turns, finding.facts().get(Finding.ROTATION_NUMBER), 1e-9);
  }

  @Test
  void theGoldenMeansCriticalOrbitIsOnTheEdgeOfItsDisc() {
    Finding finding = QUADRATIC.use(INSPECT, "point=-0.390540870218400-0.586787907346969i");
    assertTrue(finding.summary().contains("or close to its edge"), finding.summary());
  }

  @Test
  void anAutomaticLimitDoesNotHideALateEscape() {
    // The orbit of −¾ + εi escapes after about π/ε iterations.
    Finding finding = QUADRATIC.use(INSPECT, "point=-0.75+0.0001i");
    assertEquals(31_416, finding.facts().get(Finding.COUNT), 3);
    Finding pinned = QUADRATIC.with("iterations=1000").use(INSPECT, "point=-0.75+0.0001i");
    assertEquals("unknown", pinned.facts().get(Finding.FATE));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "iterate z^2 + i until z escapes; 1e-7; 3.02734375e-9i",
        "iterate z^20 + 2^(1/19)*exp(pi*i/19) until z escapes; 0.1; 0.02",
        "iterate z^2 + i + 1e-20*c until z escapes; 4; 1"
      })
  void aWideViewGetsTheDigitsThatItsPointNeeds(String script, String span, String point) {
    Bench bench = Bench.of(script);
    int wanted =
        bench.with("span=1e-300").use(INSPECT, "point=" + point).facts().get(Finding.COUNT);
    assertTrue(wanted > 0);
    assertEquals(
        wanted,
        bench.with("span=" + span).use(INSPECT, "point=" + point).facts().get(Finding.COUNT));
  }
}
