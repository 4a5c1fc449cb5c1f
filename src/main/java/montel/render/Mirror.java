package montel.render;

import montel.ir.analysis.Symmetry;
import montel.kernel.MeasuredProgram;
import montel.number.Complex;
import montel.number.Decimal;
import montel.scene.Grid;
import montel.scene.Samples;
import montel.scene.Setup;
import org.jspecify.annotations.Nullable;

/**
 * A symmetry of the script that also maps the grid's pixels onto each other: column x to sumX − x
 * if it flips the real part, and row y to sumY − y if it flips the imaginary part.
 *
 * <p>Copying is sound because the symmetry is proved of the program with this scene's exact inputs,
 * and each copied pixel's centre is the image of a computed one's. Nothing is inferred of the
 * points between pixels. A reflection needs the screen's axes to be the plane's; a half turn
 * commutes with any shape of the view.
 */
public record Mirror(Symmetry symmetry, int sumX, int sumY, Rectangle whole) {
  /**
   * How far a centre may be from its partner's image, in pixels. It allows for the rounding of a
   * position, at most 2⁻³⁸, and is a millionth of what a pixel's own rounding errors may amount to.
   */
  private static final double PIXEL_TOLERANCE = 1e-9;

  /** The mirror that saves the most pixels, or null if none saves any. */
  public static @Nullable Mirror of(Setup setup) {
    Grid grid = setup.grid();
    Complex origin = grid.position(Decimal.ZERO);
    Rectangle whole = new Rectangle(0, 0, grid.width(), grid.height());
    int sumX = sum(origin.re(), grid.width());
    int sumY = sum(origin.im(), grid.height());
    Mirror best = null;
    if (sumX < 0 && sumY < 0) {
      return null;
    }
    for (Symmetry symmetry : Symmetry.of(MeasuredProgram.program(setup), setup.inputs())) {
      boolean fits =
          (sumX >= 0 || !symmetry.flipsRe())
              && (sumY >= 0 || !symmetry.flipsIm())
              && (grid.shape().isAligned() || (symmetry.flipsRe() && symmetry.flipsIm()));
      Mirror mirror = new Mirror(symmetry, sumX, sumY, whole);
      if (fits && mirror.derived().area() > (best == null ? 0 : best.derived().area())) {
        best = mirror;
      }
    }
    return best;
  }

  /** The sum of the indices of two pixels that face each other across an axis, or −1 if none do. */
  private static int sum(double axis, int length) {
    double sum = 2 * axis - 1;
    boolean fits = sum > 0 && sum < 2 * length && Math.abs(sum - Math.rint(sum)) < PIXEL_TOLERANCE;
    return fits ? (int) Math.rint(sum) : -1;
  }

  /** The pixels that need not be computed: those past the axis whose partner is in the picture. */
  public Rectangle derived() {
    Rectangle beyond =
        symmetry.flipsIm()
            ? Rectangle.between(0, sumY / 2 + 1, whole.width(), whole.height())
            : Rectangle.between(sumX / 2 + 1, 0, whole.width(), whole.height());
    return beyond.intersect(opposite(whole));
  }

  /** Copies a finished block to the derived pixels that face it, and returns those. */
  public Rectangle reflect(Rectangle block, Samples samples) {
    Rectangle target = opposite(block).intersect(derived());
    int width = whole.width();
    for (int y = target.y(); y < target.bottom(); y++) {
      int row = (symmetry.flipsIm() ? sumY - y : y) * width;
      int to = y * width + target.x();
      if (symmetry.flipsRe()) {
        for (int i = 0; i < target.width(); i++) {
          samples.copy(to + i, samples, row + sumX - target.x() - i);
        }
      } else {
        samples.copy(to, samples, row + target.x(), target.width());
      }
      applySign(symmetry.valueRe(), samples.re, to, target.width());
      applySign(symmetry.valueIm(), samples.im, to, target.width());
    }
    return target;
  }

  private static void applySign(int sign, float[] values, int from, int length) {
    for (int at = from; sign < 0 && at < from + length; at++) {
      values[at] = -values[at];
    }
  }

  private Rectangle opposite(Rectangle block) {
    return new Rectangle(
        symmetry.flipsRe() ? sumX + 1 - block.right() : block.x(),
        symmetry.flipsIm() ? sumY + 1 - block.bottom() : block.y(),
        block.width(),
        block.height());
  }
}
