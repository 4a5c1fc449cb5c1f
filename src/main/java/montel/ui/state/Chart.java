package montel.ui.state;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.ArrayList;
import java.util.List;
import montel.dynamics.orbit.Orbit;
import montel.number.Complex;
import montel.number.Decimal;
import montel.perturbation.PrecisionPolicy;
import montel.scene.Grid;
import montel.scene.Keys;
import montel.scene.Numbers;
import montel.scene.Scene;
import montel.scene.Shape;
import montel.script.Plane;

/**
 * Where the numbers of a plane lie on a picture of it, also in the view of 1/z. Positions are in
 * CSS pixels from the top left corner.
 *
 * @param density how many of the grid's pixels make one CSS pixel
 */
public record Chart(Plane plane, Grid grid, boolean inverted, double density) {
  /** Stands for the reciprocal of 0. It is far outside every view. */
  private static final Decimal INFINITY = Decimal.real(new BigDecimal("1e300"));

  /** The chart of a view drawn on so many device pixels. */
  public static Chart of(Scene view, int width, int height, double density) {
    return new Chart(
        view.get(Keys.PLANE), Grid.of(view, width, height), view.get(Keys.INVERTED), density);
  }

  /** The chart of a view in the same pane, on so many rows if that is fewer than this one has. */
  public Chart resized(Scene view, int maxRows) {
    int rows = Math.min(maxRows, grid.height());
    int columns = (int) Math.ceil((double) grid.width() * rows / grid.height());
    return of(view, columns, rows, rows / height());
  }

  public double width() {
    return grid.width() / density;
  }

  public double height() {
    return grid.height() / density;
  }

  /** The decimal places that tell neighbouring pixels apart. */
  public int places() {
    Shape shape = grid.shape();
    double stretch =
        Math.max(Math.hypot(shape.xx(), shape.xy()), Math.hypot(shape.yx(), shape.yy()));
    return (int) Math.ceil(grid.depth() + Math.log10(stretch));
  }

  /** The view's own coordinate at a position, which is 1/z in an inverted view. */
  public Decimal coordinate(double x, double y) {
    return Digits.round(grid.point(x * density, y * density), places());
  }

  /** The number at a position, with the digits that tell pixels apart. */
  public Decimal point(double x, double y) {
    return inverted ? reciprocal(coordinate(x, y), 1) : coordinate(x, y);
  }

  /** The position of a number, as (x, y). */
  public Complex position(Decimal point) {
    return grid.position(inverted ? reciprocal(point, 6) : point).times(1 / density);
  }

  /**
   * The positions of an orbit's points. Doubles serve for all but those near the centre of a deep
   * view. A point that is not finite has a position that is not finite.
   */
  public List<Complex> positions(Orbit orbit) {
    Complex centre = grid.centre().round();
    double near = PrecisionPolicy.triesDoubles(grid) ? -1 : 1e-9 * centre.abs() + 1e-190;
    double pixel = Math.max(1e-200, grid.pixel().doubleValue()) * density;
    Shape toScreen = grid.shape().inverse();
    List<Complex> positions = new ArrayList<>();
    for (Complex point : orbit.points()) {
      Complex offset = (inverted ? Complex.ONE.over(point) : point).minus(centre);
      Decimal exact = offset.abs() <= near ? orbit.exact(positions.size()) : null;
      Complex screen = toScreen.apply(offset.re() / pixel, offset.im() / pixel);
      positions.add(
          exact != null
              ? position(exact)
              : new Complex(width() / 2 + screen.re(), height() / 2 - screen.im()));
    }
    return positions;
  }

  /** Whether a position lies on the picture. */
  public boolean contains(Complex position) {
    return position.re() >= 0
        && position.re() <= width()
        && position.im() >= 0
        && position.im() <= height();
  }

  private Decimal reciprocal(Decimal z, int spareDigits) {
    BigDecimal size = grid.centre().re().abs().add(grid.centre().im().abs()).add(grid.pixel());
    int digits = Math.max(4, places() + (int) Math.ceil(Numbers.log10(size))) + spareDigits;
    MathContext context = new MathContext(digits);
    BigDecimal norm = z.re().multiply(z.re()).add(z.im().multiply(z.im()));
    return norm.signum() == 0
        ? INFINITY
        : new Decimal(z.re().divide(norm, context), z.im().negate().divide(norm, context));
  }
}
