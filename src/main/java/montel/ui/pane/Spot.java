package montel.ui.pane;

import montel.number.Complex;
import montel.number.Decimal;
import montel.script.Plane;
import montel.ui.state.Chart;

/** A place on a pane, in CSS pixels from its top left corner. */
public record Spot(Chart chart, double x, double y) {
  public Plane plane() {
    return chart.plane();
  }

  /** The value of z or c here, with the digits that tell pixels apart. */
  public Decimal point() {
    return chart.point(x, y);
  }

  public Complex position() {
    return new Complex(x, y);
  }

  /** The distance to a position, in CSS pixels. */
  public double distanceTo(Complex other) {
    return other.minus(position()).abs();
  }
}
