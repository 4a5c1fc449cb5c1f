package montel.perturbation;

import java.util.Map;
import montel.ir.bounds.CheckedProgram;
import montel.ir.bounds.ErrorBound;
import montel.ir.bounds.RoundingError;
import montel.number.Complex;
import montel.number.Decimal;
import montel.scene.Grid;
import montel.scene.Setup;
import montel.script.Plane;

/**
 * The one rule on precision, for pictures, orbits, probes and instruments: a result stands if its
 * own {@link ErrorBound} shows no glitch, and is otherwise computed again one tier up. The view's
 * span only ever skips a tier that could not work.
 */
public final class PrecisionPolicy {
  /** Past this depth in bits, rounding the point alone uses up the tolerance. */
  private static final int DEEPEST_IN_DOUBLES = 42;

  /**
   * A sampled pixel is marginal if its error has grown to this many times the rounding of its
   * point. Near a critical point of order n, errors rise as the distance to the power 1 − n. Up to
   * order 8 or so, a pixel that glitches then has marginal ones around it as far as the nearest
   * sample.
   */
  private static final double MARGINAL_GROWTH = 0x1p16;

  /**
   * In a dynamical plane a simple critical point raises errors only as 1/distance, and without
   * bound. So there an error is also marginal from 2⁻¹⁰ of the tolerance on, unless the point's
   * rounding nearly accounts for it. In a parameter plane the parameter's own tangent bounds them.
   */
  private static final double MARGINAL_SHARE = 0x1p-10;

  private static final double USUAL_GROWTH = 0x1p6;

  private PrecisionPolicy() {}

  /** Whether doubles are worth trying for a view. */
  static boolean triesDoubles(Grid grid) {
    return BigGrid.depth(grid) <= DEEPEST_IN_DOUBLES;
  }

  /** The scene, with the inputs that a {@link CheckedProgram} reads. */
  static Setup checked(Setup setup) {
    Grid grid = setup.grid();
    Complex centre = grid.centre().round();
    double extent = grid.pixel().doubleValue() / BigGrid.stretch(grid);
    double rounding = RoundingError.UNIT * Math.max(1, centre.abs()) / extent;
    double marginal = Math.min(ErrorBound.TOLERANCE / 2, MARGINAL_GROWTH * rounding);
    if (setup.plane() == Plane.DYNAMICAL) {
      marginal =
          Math.min(
              marginal, Math.max(MARGINAL_SHARE * ErrorBound.TOLERANCE, USUAL_GROWTH * rounding));
    }
    Complex error =
        new Complex(Math.abs(centre.re()), Math.abs(centre.im())).times(RoundingError.UNIT);
    return setup.withInputs(
        Map.of(
            CheckedProgram.EXTENT, Decimal.of(extent, 0),
            CheckedProgram.POINT_ERROR, Decimal.of(error.re(), error.im()),
            CheckedProgram.MARGINAL_ERROR, Decimal.of(marginal, 0)));
  }
}
