package montel.ui.state;

import java.math.BigDecimal;
import java.math.MathContext;
import montel.base.InputException;
import montel.number.Complex;
import montel.number.Decimal;
import montel.scene.Grid;
import montel.scene.Home;
import montel.scene.Key;
import montel.scene.Keys;
import montel.scene.Numbers;
import montel.scene.Scene;

/**
 * Moves one plane's view. Each method returns the scene of the new view, exact at any depth.
 * Positions are in CSS pixels.
 */
public record Camera(Scene view, Chart chart) {
  /** The centre is kept to a millionth of a pixel, so that a panned picture lines up. */
  private static final int SPARE_PLACES = 6;

  private static final int SPAN_DIGITS = 5;

  /** The least width of a view that has been reset. */
  private static final double HOME_WIDTH = 3.2;

  /** Drags the picture, by a whole number of device pixels so that its pixels can be reused. */
  public Scene pan(double right, double down) {
    Grid grid = chart.grid();
    double x = Math.rint(right * chart.density());
    double y = Math.rint(down * chart.density());
    if (x == 0 && y == 0) {
      return view;
    }
    Decimal centre = grid.point(grid.width() / 2.0 - x, grid.height() / 2.0 - y);
    return centred(view, Digits.round(centre, chart.places() + SPARE_PLACES));
  }

  /**
   * Magnifies, and moves the point under {@code from} to {@code to}. Only offsets are rounded, so
   * zooming out and in again about one position comes back to the very same place.
   */
  public Scene zoom(Complex from, Complex to, double factor) {
    BigDecimal span = view.get(Keys.SPAN).multiply(BigDecimal.valueOf(1 / factor));
    Scene zoomed = spanning(view, Digits.significant(span, SPAN_DIGITS));
    Grid grid = chart.grid();
    Chart after =
        Chart.of(centred(zoomed, Decimal.ZERO), grid.width(), grid.height(), chart.density());
    return centred(zoomed, grid.centre().plus(offset(chart, from)).minus(offset(after, to)));
  }

  /** Fills the pane with the box between two corners. */
  public Scene frame(Complex corner, Complex opposite) {
    Complex size = opposite.minus(corner);
    double share =
        Math.max(Math.abs(size.re()) / chart.width(), Math.abs(size.im()) / chart.height());
    return zoom(corner.plus(size.times(0.5)), middle(), 1 / share);
  }

  /** The smallest view that holds the rectangle between its least and greatest corners. */
  public Scene fit(Decimal min, Decimal max) {
    Decimal size = max.minus(min);
    if (size.re().signum() < 0
        || size.im().signum() < 0
        || size.re().add(size.im()).signum() == 0) {
      throw new InputException("Each maximum must be greater than its minimum.");
    }
    BigDecimal forWidth =
        size.re()
            .multiply(BigDecimal.valueOf(chart.grid().height()))
            .divide(BigDecimal.valueOf(chart.grid().width()), new MathContext(12));
    BigDecimal span = forWidth.max(size.im());
    if (span.compareTo(Keys.MIN_SPAN) < 0 || span.compareTo(Keys.MAX_SPAN) > 0) {
      throw new InputException(limits());
    }
    return centred(view.with(Keys.SPAN, span), min.plus(max).times(new BigDecimal("0.5")));
  }

  /** The view's least corner for a sign of −1, or its greatest for 1, before any rotation. */
  public Decimal corner(int sign) {
    Grid grid = chart.grid();
    Decimal half = Decimal.of(sign * grid.width() / 2.0, sign * grid.height() / 2.0);
    return Digits.round(grid.centre().plus(half.times(grid.pixel())), chart.places() + 1);
  }

  /** The whole plane, with no rotation or stretch. */
  public Scene home() {
    Scene home = view;
    for (Key<?> key : Planes.VIEW_KEYS) {
      home = home.without(key);
    }
    double span = Math.max(4, Math.ceil(2 * HOME_WIDTH * chart.height() / chart.width()) / 2);
    Key<BigDecimal> side = Home.side(chart.plane());
    BigDecimal tall =
        BigDecimal.valueOf(Math.max(1, Math.ceil(10 * chart.height() / chart.width()) / 10));
    BigDecimal fitted = view.has(side) ? view.get(side).multiply(tall) : BigDecimal.valueOf(span);
    return centred(spanning(home, fitted), view.get(Home.centre(chart.plane())));
  }

  public Complex middle() {
    return new Complex(chart.width() / 2, chart.height() / 2);
  }

  public static Scene centred(Scene view, Decimal centre) {
    return view.with(Keys.RE, centre.re()).with(Keys.IM, centre.im());
  }

  /** States how far one can zoom. */
  public static String limits() {
    return "The span of a view runs from "
        + Numbers.format(Keys.MAX_SPAN)
        + " down to the limit of depth, "
        + Numbers.format(Keys.MIN_SPAN)
        + ".";
  }

  /** Whether a view can be magnified no further by this factor. */
  public boolean isAtLimit(double factor) {
    return view.get(Keys.SPAN).compareTo(factor > 1 ? Keys.MIN_SPAN : Keys.MAX_SPAN) == 0;
  }

  static Scene spanning(Scene view, BigDecimal span) {
    return view.with(Keys.SPAN, span.max(Keys.MIN_SPAN).min(Keys.MAX_SPAN));
  }

  private static Decimal offset(Chart chart, Complex position) {
    Complex pixels =
        chart.grid().offset(position.re() * chart.density(), position.im() * chart.density());
    // The middle of a pane can miss the middle of its grid by a rounding error.
    if (pixels.abs() < 1e-6) {
      return Decimal.ZERO;
    }
    Decimal exact = Decimal.of(pixels.re(), pixels.im()).times(chart.grid().pixel());
    return Digits.round(exact, chart.places() + 2);
  }
}
