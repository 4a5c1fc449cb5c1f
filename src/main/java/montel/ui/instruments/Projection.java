package montel.ui.instruments;

import java.util.ArrayList;
import java.util.List;
import montel.number.Complex;
import montel.number.Decimal;
import montel.ui.state.Chart;
import org.jspecify.annotations.Nullable;

/**
 * The positions of many exact points on a chart. They are worked out in decimals once; for a nearby
 * chart, as in each frame of a gesture, an affine map moves them.
 */
final class Projection {
  /**
   * Within this scale, and this shift in pixels, the affine map in doubles is good to 0.01 pixel.
   */
  private static final double MAX_SCALE = 1e4;

  private static final double MAX_SHIFT = 1e7;
  private static final double AXIS_LENGTH = 1024;

  private final List<Decimal> points;
  private List<Complex> positions = List.of();
  private @Nullable Chart base;

  Projection(List<Decimal> points) {
    this.points = points;
  }

  List<Complex> on(Chart chart) {
    Chart known = base;
    if (known != null && known.inverted() == chart.inverted()) {
      Complex origin = moved(known, chart, 0, 0);
      Complex across = moved(known, chart, AXIS_LENGTH, 0).minus(origin).times(1 / AXIS_LENGTH);
      Complex down = moved(known, chart, 0, AXIS_LENGTH).minus(origin).times(1 / AXIS_LENGTH);
      if (origin.abs() < MAX_SHIFT && across.abs() < MAX_SCALE && across.abs() > 1 / MAX_SCALE) {
        List<Complex> result = new ArrayList<>();
        positions.forEach(
            p -> result.add(origin.plus(across.times(p.re())).plus(down.times(p.im()))));
        return result;
      }
    }
    base = chart;
    positions = points.stream().map(chart::position).toList();
    return positions;
  }

  /** Where a position on one chart lies on another. */
  private static Complex moved(Chart from, Chart to, double x, double y) {
    Decimal coordinate = from.grid().point(x * from.density(), y * from.density());
    return to.grid().position(coordinate).times(1 / to.density());
  }
}
