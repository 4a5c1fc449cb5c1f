package montel.ui.pane.overlay;

import java.math.BigDecimal;
import java.math.BigInteger;
import java.math.MathContext;
import java.util.List;
import montel.number.Complex;
import montel.number.Decimal;
import montel.scene.Grid;
import montel.ui.state.Chart;
import montel.ui.state.Digits;
import montel.ui.state.PageKeys;
import montel.ui.state.Ruler;
import montel.ui.state.State;

/** The real and imaginary axes. One that is out of view becomes a ruler near the picture's edge. */
public final class Axes implements Layer {
  private static final double TICK_SPACING = 70;
  private static final double MARGIN = 72;
  private static final String COLOUR = "#ffffff";

  @Override
  public void draw(Pen pen, State state) {
    if (state.scene().get(PageKeys.AXES)) {
      drawAxis(pen, true);
      drawAxis(pen, false);
    }
  }

  private static void drawAxis(Pen pen, boolean real) {
    Chart chart = pen.chart();
    Grid grid = chart.grid();
    Complex along = grid.shape().inverse().apply(real ? 1 : 0, real ? 0 : 1).conj();
    BigDecimal unit = grid.pixel().multiply(BigDecimal.valueOf(chart.density() / along.abs()));
    Complex direction = along.times(1 / along.abs());
    Complex foot = foot(chart, real, direction);
    double reach = chart.width() + chart.height();
    pen.line(
        List.of(foot.minus(direction.times(reach)), foot.plus(direction.times(reach))), COLOUR, 1);

    Ruler ruler = Ruler.atLeast(unit.multiply(BigDecimal.valueOf(TICK_SPACING)));
    Decimal point = grid.point(foot.re() * chart.density(), foot.im() * chart.density());
    BigDecimal value = real ? point.re() : point.im();
    BigInteger nearest = ruler.near(value);
    double first = inUnits(ruler.value(nearest).subtract(value), unit);
    double spacing = inUnits(ruler.step(), unit);
    for (int i = (int) (-reach / spacing); i <= reach / spacing; i++) {
      Complex at = foot.plus(direction.times(first + i * spacing));
      BigInteger tick = nearest.add(BigInteger.valueOf(i));
      if (chart.contains(at) && (real || tick.signum() != 0)) {
        drawTick(pen, at, direction, real ? ruler.label(tick) : imaginary(ruler.label(tick)));
      }
    }
  }

  /** The axis's nearest position to the middle of the picture, clamped to lie in view. */
  private static Complex foot(Chart chart, boolean real, Complex direction) {
    Decimal centre = chart.grid().centre();
    Decimal onAxis = real ? Decimal.real(centre.re()) : new Decimal(BigDecimal.ZERO, centre.im());
    Complex middle = new Complex(chart.width() / 2, chart.height() / 2);
    Complex away = chart.grid().position(onAxis).times(1 / chart.density()).minus(middle);
    Complex normal = new Complex(-direction.im(), direction.re());
    double distance = away.times(normal.conj()).re();
    double room =
        Math.min(
            Math.max(1, middle.re() - MARGIN) / Math.abs(normal.re()),
            Math.max(1, middle.im() - MARGIN) / Math.abs(normal.im()));
    return middle.plus(normal.times(Math.max(-room, Math.min(room, distance))));
  }

  private static void drawTick(Pen pen, Complex at, Complex direction, String label) {
    Complex across = new Complex(-direction.im(), direction.re()).times(4);
    pen.line(List.of(at.minus(across), at.plus(across)), COLOUR, 1);
    boolean level = Math.abs(direction.re()) > Math.abs(direction.im());
    if (!level || at.re() < pen.chart().width() - TICK_SPACING) {
      pen.label(at.plus(level ? new Complex(3, 16) : new Complex(8, 4)), label, COLOUR);
    }
  }

  private static String imaginary(String number) {
    return (number.equals("1") ? "" : number.equals("−1") ? "−" : number) + "i";
  }

  private static double inUnits(BigDecimal length, BigDecimal unit) {
    return Digits.significant(length, 17).divide(unit, MathContext.DECIMAL64).doubleValue();
  }
}
