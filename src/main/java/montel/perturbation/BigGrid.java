package montel.perturbation;

import montel.number.BigArithmetic;
import montel.number.BigComplex;
import montel.number.BigFloat;
import montel.number.Complex;
import montel.number.Decimal;
import montel.scene.Grid;
import montel.scene.Shape;

/** A grid in big floats. A place is an offset from its centre, in pixel widths along the axes. */
final class BigGrid {
  final Grid grid;
  final BigArithmetic math;
  final BigComplex pixel;

  private final BigComplex centre;

  BigGrid(Grid grid, int bits) {
    this.grid = grid;
    math = new BigArithmetic(bits);
    centre = math.of(grid.centre());
    pixel = math.of(Decimal.real(grid.pixel()));
  }

  /** The bits that tell neighbouring pixels apart, in numbers of the centre's size or of size 1. */
  static int depth(Grid grid) {

    int size = new BigArithmetic(32).of(grid.centre()).log2();
    return Math.max(
        0,
        BigArithmetic.bitsFor(grid.depth())
            + BigFloat.of(stretch(grid)).log2()
            + Math.max(0, size));
  }

  /** About how much longer, and how much narrower, a pixel is than a square one. */
  static double stretch(Grid grid) {
    Shape shape = grid.shape();
    return Math.max(shape.apply(1, 0).abs(), shape.apply(0, 1).abs());
  }

  BigComplex pointAt(Complex place) {
    return math.add(centre, math.mul(pixel, math.of(place.re(), place.im())));
  }

  Complex placeOf(BigComplex point) {
    return math.round(math.div(math.sub(point, centre), pixel));
  }

  /** Whether a point is on the screen, or less than a screen beyond it. */
  boolean isNear(BigComplex point) {
    Complex place = placeOf(point);
    Complex screen = grid.shape().inverse().apply(place.re(), place.im());
    return screen.abs() < 1.5 * Math.max(grid.width(), grid.height());
  }
}
