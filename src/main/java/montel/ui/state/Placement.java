package montel.ui.state;

import montel.number.Complex;
import montel.render.Rectangle;
import montel.scene.Grid;
import org.jspecify.annotations.Nullable;

/**
 * The affine map that lays a picture of one view over another: its corner goes to the origin, and
 * each CSS pixel across and down to a step of these vectors.
 */
public record Placement(Complex origin, Complex across, Complex down) {
  private static final double MAX_SCALE = 256;

  /** Where a picture lies in another view; null if nothing useful of it can be seen there. */
  public static @Nullable Placement of(Chart picture, Chart view) {
    if (picture.equals(view)) {
      return new Placement(Complex.ZERO, Complex.ONE, new Complex(0, 1));
    }
    Complex origin = corner(picture, 0, 0, view);
    Placement placement =
        new Placement(
            origin,
            corner(picture, 1, 0, view).minus(origin).times(1 / picture.width()),
            corner(picture, 0, 1, view).minus(origin).times(1 / picture.height()));
    double scale = placement.scale();
    boolean near = origin.abs() < 2 * MAX_SCALE * (view.width() + view.height());
    return picture.inverted() == view.inverted()
            && near
            && scale < MAX_SCALE
            && scale > 1 / MAX_SCALE
        ? placement
        : null;
  }

  /** How much the picture is magnified, in the direction where that is most. */
  public double scale() {
    return Math.max(across.abs(), down.abs());
  }

  public Complex apply(double x, double y) {
    return origin.plus(across.times(x)).plus(down.times(y));
  }

  /**
   * The view's pixels that a block of the picture's covers; none if the picture has been turned.
   */
  public Rectangle cover(Rectangle block, Chart picture, Chart view) {
    double in = 1 / picture.density();
    Complex min = apply(block.x() * in, block.y() * in).times(view.density());
    Complex max = apply(block.right() * in, block.bottom() * in).times(view.density());
    boolean upright =
        across.re() > 0
            && down.im() > 0
            && Math.abs(across.im()) + Math.abs(down.re()) < 1e-6 * scale();
    int width = upright ? view.grid().width() : 0;
    int height = view.grid().height();
    return Rectangle.between(
        inward(min.re(), width, 1),
        inward(min.im(), height, 1),
        inward(max.re(), width, -1),
        inward(max.im(), height, -1));
  }

  /** Whether a block of the picture covers the view. */
  public boolean fills(Rectangle block, Chart picture, Chart view) {
    return cover(block, picture, view).area() == view.grid().width() * view.grid().height();
  }

  /**
   * Rounds an edge up or down by the sign, within the view. One within 0.01 of a whole pixel goes
   * to that pixel.
   */
  private static int inward(double edge, int side, int sign) {
    return (int) Math.max(0, Math.min(side, Math.rint(edge + 0.49 * sign)));
  }

  private static Complex corner(Chart picture, int right, int low, Chart view) {
    Grid grid = picture.grid();
    return view.grid()
        .position(grid.point(right * grid.width(), low * grid.height()))
        .times(1 / view.density());
  }
}
