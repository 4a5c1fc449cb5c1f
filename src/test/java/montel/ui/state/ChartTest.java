package montel.ui.state;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;

import java.util.List;
import montel.dynamics.orbit.Orbit;
import montel.number.Complex;
import montel.number.Decimal;
import montel.render.Rectangle;
import montel.scene.Numbers;
import org.junit.jupiter.api.Test;

class ChartTest {
  @Test
  void aPointHasTheDigitsThatTheZoomWarrants() {
    assertEquals("0.333+0.667i", Numbers.format(chart("").point(300 + 100 / 3.0, 200 - 200 / 3.0)));
    assertEquals(103, chart("re=1&span=4e-100").point(301.234, 200).re().scale());
  }

  @Test
  void anInvertedViewShowsReciprocals() {
    Chart chart = chart("inverted=1");
    assertEquals(new Complex(0, -2), chart.point(300, 150).round());
    assertEquals(0, chart.position(Decimal.of(0, -2)).minus(new Complex(300, 150)).abs(), 1e-6);
    assertFalse(chart.contains(chart.position(Decimal.ZERO)));
  }

  @Test
  void pointsAndPositionsAgreeDeepInAnInvertedView() {
    Chart chart = chart("inverted=1&re=0.3&im=-7&span=1e-400&rotation=20");
    assertEquals(0, chart.position(chart.point(17, 333)).minus(new Complex(17, 333)).abs(), 0.5);
  }

  @Test
  void anOrbitIsPlacedExactlyNearTheCentreOfADeepViewAndInTheRightDirectionElsewhere() {
    Chart chart = chart("re=0.5&span=4e-400");
    List<Decimal> exact = List.of(chart.point(400, 100), Decimal.of(1.5, 1));
    List<Complex> positions =
        chart.positions(new Orbit(exact.stream().map(Decimal::round).toList(), exact));
    assertEquals(0, positions.get(0).minus(new Complex(400, 100)).abs(), 0.1);
    assertEquals(-Math.PI / 4, positions.get(1).arg(), 1e-9);
    assertFalse(chart.contains(positions.get(1)));
  }

  @Test
  void anOldPictureIsPlacedWhereItsNumbersNowLie() {
    Placement at = Placement.of(chart("span=4"), chart("span=2&re=1&rotation=90"));
    assertEquals(2, at.scale(), 1e-9);
    assertEquals(0, at.apply(400, 200).minus(new Complex(300, 200)).abs(), 1e-6);
    assertNull(Placement.of(chart("span=4"), chart("span=1e-50")));
  }

  @Test
  void aPictureCoversWholePixelsOfAViewUnlessItIsTurned() {
    Rectangle whole = new Rectangle(0, 0, 900, 600);
    Chart wider = chart("span=8");
    Chart turned = chart("rotation=10");
    assertEquals(
        new Rectangle(225, 150, 450, 300),
        Placement.of(chart(""), wider).cover(whole, chart(""), wider));
    assertEquals(0, Placement.of(chart(""), turned).cover(whole, chart(""), turned).area());
  }

  @Test
  void aLineToAFarPointIsCutAtTheEdgeAndKeepsItsSlope() {
    LineSegment part = new LineSegment(new Complex(1, 1), new Complex(-2e250, 1e250)).clipped(101);
    assertEquals(new Complex(1, 1), part.from());
    assertEquals(0, part.to().minus(new Complex(-101, 52)).abs(), 1e-9);
    assertNull(new LineSegment(new Complex(200, 0), new Complex(300, 50)).clipped(101));
    assertNull(new LineSegment(Complex.ZERO, new Complex(Double.NaN, 0)).clipped(101));
  }

  private static Chart chart(String link) {
    return States.camera(States.scene(link)).chart();
  }
}
