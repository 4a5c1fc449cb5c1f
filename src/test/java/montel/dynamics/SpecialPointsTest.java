package montel.dynamics;

import static montel.dynamics.Bench.QUADRATIC;
import static montel.dynamics.Bench.assertAt;
import static montel.dynamics.Bench.assertNear;
import static montel.dynamics.Instrument.CENTRE;
import static montel.dynamics.Instrument.CRITICAL_POINTS;
import static montel.dynamics.Instrument.INSPECT;
import static montel.dynamics.Instrument.MINIBROT;
import static montel.dynamics.Instrument.MISIUREWICZ_POINT;
import static montel.dynamics.Instrument.PERIODIC_POINT;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigDecimal;
import java.util.List;
import montel.number.Complex;
import montel.number.Decimal;
import montel.scene.Keys;
import montel.scene.Numbers;
import montel.scene.Scene;
import montel.script.Pixel;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

class SpecialPointsTest {
  private static final String AIRPLANE = "-1.754877666246693";
  private static final String RABBIT = "-0.122561166876654+0.744861766619744i";
  private static final String DEEP =
      "-1.99999999999999999999999999998832138240697504973003855831392087677";
  private static final Bench NEWTON = Bench.of("iterate z - (z^3-2z+2)/(3z^2-2) until z stops.");

  private static final Bench CUBICS =
      Bench.of("iterate z - (z-1)*((z+1/2)^2 - c^2)/diff((z-1)*((z+1/2)^2 - c^2)) until z stops.")
          .with("span=3.6");

  @Test
  void fateOfAnEscapingPoint() {
    Finding finding = QUADRATIC.use(INSPECT, "point=1");
    assertEquals("Escapes after 3 iterations.", finding.summary());
    Bench compared = Bench.of("iterate z^2 + c until z > 2.");
    assertEquals("escapes", compared.use(INSPECT, "point=1").facts().get(Finding.FATE));
  }

  @Test
  void fateOfASeedAttractedToAFiveCycle() {
    Finding finding = QUADRATIC.julia("-0.5+0.56i").use(INSPECT, "point=0.5-0.54i");
    assertEquals(5, finding.facts().get(Finding.PERIOD));
    assertEquals("attracting", finding.facts().get(Finding.TYPE));
    assertEquals(5, finding.points().size());
  }

  @Test
  void fateOfAParameterWithAFixedPoint() {
    Finding finding = QUADRATIC.use(INSPECT, "point=0.2");
    assertEquals(1, finding.facts().get(Finding.PERIOD));
    assertNear("" + (1 - Math.sqrt(0.2)), finding.facts().get(Finding.MULTIPLIER), 1e-14);
  }

  @Test
  void fateUnderNewtonsMethod() {
    Finding trapped = NEWTON.use(INSPECT, "point=0.02");
    assertEquals("superattracting", trapped.facts().get(Finding.TYPE));
    assertEquals(
        List.of("0", "1"), trapped.points().stream().map(Numbers::format).sorted().toList());
    Finding root = NEWTON.use(INSPECT, "point=-2");
    assertNear("-1.769292354238631", root.points().get(0), 1e-15);
    assertTrue(root.facts().get(Finding.COUNT) > 0);
  }

  @Test
  void fateOfAChaoticOrbitAndOfALoopThatIsNoMap() {
    assertEquals("unknown", QUADRATIC.use(INSPECT, "point=-1.9").facts().get(Finding.FATE));
    Bench phoenix = Bench.of("do set t to z set z to z^2 + w/4 set w to t until z escapes");
    assertNear("0.5", phoenix.use(INSPECT, "point=0.1").facts().get(Finding.MULTIPLIER), 1e-6);
    phoenix.assertRefuses("also carries w", PERIODIC_POINT);
  }

  @ParameterizedTest
  @CsvSource({
    "0, 1.1, 1, 1, 2, repelling",
    "0, -0.4+0.8i, 2, -0.5+0.8660254037844386i, 4, repelling",
    "0, 0.1, 1, 0, 0, superattracting",
    "-0.75, -0.45, 1, -0.5, -1, parabolic",
    "0.25, 0.4, 1, 0.5, 1, parabolic",
    "-1, -0.6, 2, -1, 0, superattracting"
  })
  void periodicPoints(
      String c, String click, int period, String point, String multiplier, String type) {
    Finding finding = QUADRATIC.julia(c).use(PERIODIC_POINT, "point=" + click, "period=" + period);
    assertAt(point, finding);
    assertNear(multiplier, finding.facts().get(Finding.MULTIPLIER), 1e-13);
    assertEquals(type, finding.facts().get(Finding.TYPE));
  }

  @Test
  void theSaddleOfTheHenonMap() {
    Bench henon = Bench.of("{real} iterate (1 - 1.4x^2 + y, 0.3x) until (x, y) escapes.");
    Finding finding = henon.use(PERIODIC_POINT, "point=0.6+0.2i");
    double x = (Math.sqrt(0.49 + 5.6) - 0.7) / 2.8;
    assertAt(x + "+" + 0.3 * x + "i", finding);
    assertEquals("saddle", finding.facts().get(Finding.TYPE));
    double eigenvalue = -1.4 * x - Math.sqrt(1.96 * x * x + 0.3);
    assertNear("" + eigenvalue, finding.facts().get(Finding.MULTIPLIER), 1e-13);
  }

  @Test
  void aSearchThatFailsSaysSo() {
    QUADRATIC
        .julia("0")
        .with("re=3", "span=0.001")
        .assertRefuses("did not converge", PERIODIC_POINT, "period=3");
    QUADRATIC.with("re=3", "span=0.001").assertRefuses("no minibrot", MINIBROT);
    NEWTON.assertRefuses("without c", CENTRE);
    Bench.of("iterate c*z*(1-z) until z escapes").assertRefuses("critical(", CENTRE, "point=3");
  }

  @Test
  void criticalPointsIncludeMultipleOnesAndMultiplePoles() {
    Finding mcMullen =
        Bench.of("iterate z^3 + c/z^3 until z escapes").julia("1").use(CRITICAL_POINTS);
    assertEquals(7, mcMullen.points().size());
    assertNear("0", mcMullen.points().get(0), 0);
    mcMullen.points().subList(1, 7).forEach(z -> assertEquals(1, z.round().abs(), 1e-15));
    Finding quartic = Bench.of("iterate (z - 1)^4 until z escapes").use(CRITICAL_POINTS);
    assertEquals(List.of("1"), quartic.points().stream().map(Numbers::format).toList());
    assertEquals(
        List.of(), Bench.of("iterate exp(z) until z escapes").use(CRITICAL_POINTS).points());
    Bench.of("iterate bar(z)^2 until z escapes").assertRefuses("holomorphic", CRITICAL_POINTS);
  }

  @ParameterizedTest
  @CsvSource({
    "-1.76, " + AIRPLANE + ", 3",
    "-1.74+0.01i, " + AIRPLANE + ", 3",
    "-0.1+0.7i, " + RABBIT + ", 3",
    "-0.5+0.3i, 0, 1",
    "-0.8, -1, 2"
  })
  void centresWithTheirPeriodFoundAutomatically(String click, String centre, int period) {
    Finding finding = QUADRATIC.use(CENTRE, "point=" + click);
    assertAt(centre, finding);
    assertEquals(period, finding.facts().get(Finding.PERIOD));
  }

  @Test
  void centresOfAGivenPeriodAndOfOtherFamilies() {
    assertAt(RABBIT, QUADRATIC.use(CENTRE, "point=0.1i", "period=3"));
    assertAt(
        "" + (1 + Math.sqrt(5)),
        Bench.of("par set z to critical(0.4). iterate c*z*(1-z) until z escapes")
            .use(CENTRE, "point=3.1"));
    assertAt(
        "i", Bench.of("set w to c. iterate w^3+c on w until w escapes").use(CENTRE, "point=0.98i"));
    assertAt(AIRPLANE, Bench.of("iterate bar(z)^2+c until z escapes").use(CENTRE, "point=-1.756"));
    assertAt(AIRPLANE, QUADRATIC.with("inverted=1", "re=-0.57", "span=0.1").use(CENTRE));
  }

  @ParameterizedTest
  @CsvSource({
    "0.003+1.002i, i, 2, 2, 4+4i",
    "-2.004, -2, 2, 1, 4",
    "-1.5436+0.001i, -1.543689012692076, 3, 1, -1.678573510428322",
    "-0.101+0.956i, -0.101096363845622+0.956286510809142i, 4, 1, -0.655235+1.155513i"
  })
  void misiurewiczPoints(String click, String c, int preperiod, int period, String multiplier) {
    Finding finding = QUADRATIC.use(MISIUREWICZ_POINT, "point=" + click);
    assertAt(c, finding);
    assertEquals(preperiod, finding.facts().get(Finding.PREPERIOD));
    assertEquals(period, finding.facts().get(Finding.PERIOD));
    assertNear(multiplier, finding.facts().get(Finding.MULTIPLIER), 1e-4);
    String[] given = {"point=" + click, "preperiod=" + preperiod, "period=" + period};
    assertAt(c, QUADRATIC.use(MISIUREWICZ_POINT, given));
  }

  @Test
  void aMisiurewiczPointHasTheDigitsOfTheView() {
    Decimal c =
        QUADRATIC
            .with("span=1e-200")
            .use(MISIUREWICZ_POINT, "point=-1.5437", "preperiod=3", "period=1")
            .facts()
            .get(Finding.POINT);
    BigDecimal x = c.re();
    BigDecimal two = BigDecimal.valueOf(2);
    BigDecimal cubic = x.add(two).multiply(x).add(two).multiply(x).add(two);
    assertEquals(0, cubic.doubleValue(), 1e-215);
  }

  @ParameterizedTest
  @ValueSource(strings = {"4", "1e-20", "1e-40", "1e-57"})
  void theDeepMinibrotFromAnyDepth(String span) {
    Bench bench = QUADRATIC.with("re=" + DEEP, "span=" + span);
    Finding finding = bench.use(MINIBROT);
    assertEquals(50, finding.facts().get(Finding.PERIOD));
    assertEquals(3.69e-59, finding.facts().get(Finding.SIZE).doubleValue(), 0.005e-59);
    assertNear(DEEP, finding.facts().get(Finding.POINT), 1e-60);
    Scene framed = bench.framing(finding);
    assertEquals(4 * 3.69e-59, framed.get(Keys.SPAN).doubleValue(), 1e-60);
    assertEquals(50, new Bench(framed).use(INSPECT).facts().get(Finding.PERIOD));
  }

  @ParameterizedTest
  @CsvSource({"0.33332i", "0.9890135662189417-0.816610806587738i", "0.4781+1.0043i"})
  void theMinibrotUnderAPointOfTheCubicNewtonFamily(String point) {
    Scene facts = CUBICS.use(MINIBROT, "point=" + point).facts();
    assertNear(point, facts.get(Finding.POINT), 2 * facts.get(Finding.SIZE).doubleValue());
  }

  @Test
  void aMinibrotIsFoundFromAParameterAtWhichTheFamilyDegenerates() {
    Bench mcMullen = Bench.of("par set z to c^(1/6). iterate z^3 + c/z^3 until z escapes.");
    for (Bench bench : List.of(CUBICS, mcMullen.with("span=0.56"))) {
      Scene facts = bench.use(MINIBROT).facts();
      Scene cycle = bench.use(INSPECT, "point=" + Numbers.format(facts.get(Finding.POINT))).facts();
      assertEquals(facts.get(Finding.PERIOD), cycle.get(Finding.PERIOD));
      assertEquals("superattracting", cycle.get(Finding.TYPE));
    }
  }

  @Test
  void aMinibrotFarBelowTheViewIsFoundFromOffItsCentre() {
    Finding finding = QUADRATIC.with("re=3e-301", "im=1", "span=1e-300").use(MINIBROT);
    assertTrue(finding.facts().get(Finding.SIZE).compareTo(new BigDecimal("1e-590")) < 0);
    Finding inside = new Bench(QUADRATIC.framing(finding)).use(INSPECT);
    assertEquals(finding.facts().get(Finding.PERIOD), inside.facts().get(Finding.PERIOD));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = ';',
      value = {
        "iterate z^2 + c until z escapes; -0.6",
        "iterate z^2 + c until z escapes; -0.12+0.74i",
        "iterate z^2 + c until z escapes; -0.745+0.11i",
        "iterate z^3 + c until z escapes; 0.3+1.2i",
        "par set z to 0.5. iterate c*z*(1 - z) until z escapes; 3.84",
        "par set z to pi/2. iterate c*sin(z) until |im(z)| > 50; 2.95",
        "iterate (|re z|, |im z|)^2 + c until z escapes; -1.76-0.01i",
        "iterate z - (z^3 + (c-1)*z - c)/(3z^2 + c - 1) until z stops; 0.31+1.63i"
      })
  void aFramedMinibrotLiesApartInTheMiddleOfItsView(String script, String click) {
    Bench bench = Bench.of(script).with("span=1");
    Finding finding = bench.use(MINIBROT, "point=" + click);
    Scene framed = bench.framing(finding);
    Complex centre = finding.facts().get(Finding.POINT).round();
    double span = framed.get(Keys.SPAN).doubleValue();
    int inside = 0;
    for (int i = 0; i < 16; i++) {
      Complex way = new Complex(Math.cos(i * 0.39 + 0.1), Math.sin(i * 0.39 + 0.1));
      Complex near = centre.plus(way.times(span / 40));
      assertEquals(0, Pixel.of(framed, near.re(), near.im()).count(), finding.summary());
      Complex far = centre.plus(way.times(span * 0.7));
      inside += Pixel.of(framed, far.re(), far.im()).count() == 0 ? 1 : 0;
    }
    assertTrue(inside <= 1, finding.summary() + " " + inside + " of 16 around it are inside");
  }
}
