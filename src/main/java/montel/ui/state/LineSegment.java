package montel.ui.state;

import montel.number.Complex;
import org.jspecify.annotations.Nullable;

/** A straight line between two positions. */
public record LineSegment(Complex from, Complex to) {
  /**
   * The part inside the square of this half-side about the origin, or null. A canvas works in
   * floats, so it cannot be handed the far ends that lines have in a deep view.
   */
  public @Nullable LineSegment clipped(double reach) {
    LineSegment part = from.isFinite() && to.isFinite() ? this : null;
    for (int side = 0; side < 4 && part != null; side++) {
      part = part.leftOf(reach);
      part = part == null ? null : new LineSegment(turn(part.from), turn(part.to));
    }
    return part;
  }

  private @Nullable LineSegment leftOf(double edge) {
    if (from.re() > edge) {
      return to.re() > edge ? null : new LineSegment(crossing(to, from, edge), to);
    }
    return to.re() > edge ? new LineSegment(from, crossing(from, to, edge)) : this;
  }

  private static Complex crossing(Complex inside, Complex outside, double edge) {
    double share = (edge - inside.re()) / (outside.re() - inside.re());
    return new Complex(edge, inside.im() + share * (outside.im() - inside.im()));
  }

  private static Complex turn(Complex z) {
    return new Complex(-z.im(), z.re());
  }
}
