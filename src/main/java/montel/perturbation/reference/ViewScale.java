package montel.perturbation.reference;

import montel.number.Complex;
import montel.scene.Grid;

/**
 * What a reference knows of the view that it is made for, as base-2 logarithms.
 *
 * @param pixel a pixel's width
 * @param radius from the centre to a corner, in pixels
 */
public record ViewScale(double pixel, double radius) {
  public static ViewScale of(Grid grid, double stretch) {
    double radius = new Complex(grid.width(), grid.height()).abs() / 2 * stretch;
    return new ViewScale(-grid.depth() * Math.log(10) / Math.log(2), Log2.of(radius));
  }
}
