package montel.perturbation;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToIntFunction;
import montel.ir.Interpreter;
import montel.ir.Node;
import montel.ir.Statement;
import montel.ir.Statements;
import montel.ir.Variable;
import montel.ir.bounds.CheckedProgram;
import montel.ir.bounds.ErrorBound;
import montel.ir.bounds.RoundingError;
import montel.kernel.MeasuredProgram;
import montel.number.Arithmetic;
import montel.number.BigArithmetic;
import montel.number.Complex;
import montel.number.Decimal;
import montel.number.DoubleArithmetic;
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

  /** A sum of a few dozen roundings is no sign of a critical point. */
  private static final double USUAL_GROWTH = 0x1p6;

  /** The bound makes a kernel many times as large, and at this size it takes seconds to compile. */
  private static final int MAX_CHECKED_NODES = 2500;

  /** With no bound, doubles serve only a view that leaves 30 of their bits for rounding errors. */
  private static final int DEEPEST_UNCHECKED = 23;

  private PrecisionPolicy() {}

  /** Whether a script is small enough to carry an error bound. */
  static boolean isCheckable(Setup setup) {
    List<Statement> statements = Statements.flatten(setup.program().body());
    return Node.postOrder(statements.stream().map(Statements::expression).toList()).size()
        <= MAX_CHECKED_NODES;
  }

  /** Whether doubles may serve a view for a script that is not. */
  static boolean allowsUnchecked(Grid grid) {
    return BigGrid.depth(grid) <= DEEPEST_UNCHECKED;
  }

  /** Whether the view is so deep that {@link #MARGINAL_GROWTH} would use up half the tolerance. */
  static boolean isNearEndOfDoubles(Grid grid) {
    return Math.scalb(RoundingError.UNIT * MARGINAL_GROWTH, BigGrid.depth(grid))
        > ErrorBound.TOLERANCE / 2;
  }

  /** Whether doubles are worth trying for a view. */
  public static boolean triesDoubles(Grid grid) {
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

  /**
   * Computes something of a single point, with the precision that it needs: in doubles if the
   * checked program shows no glitch there, and otherwise with the bits that {@link ExactPoint}
   * finds. Only the iterations that the result rests on are checked, since an instrument may stop
   * long before the limit. More precision may change how many those are, so this may take rounds.
   *
   * @param view whose program is run at its centre: see {@link Setup#at}
   * @param iterations the most that any loop made for a result
   */
  public static <R> R atPoint(
      Setup view,
      Function<Arithmetic<?>, R> compute,
      ToIntFunction<R> iterations,
      Runnable heartbeat) {
    int bits = triesDoubles(view.grid()) ? 0 : new ExactPoint(view, view.program()).bits();
    while (true) {
      R result = compute.apply(bits == 0 ? DoubleArithmetic.INSTANCE : new BigArithmetic(bits));
      Setup made = view.withIterations(Math.max(1, iterations.applyAsInt(result)));
      int needed =
          bits == 0 && !glitches(made, heartbeat)
              ? 0
              : ExactPoint.bitsFor(made, made.program(), made.grid().centre(), heartbeat);
      if (needed <= bits) {
        return result;
      }
      bits = needed;
    }
  }

  private static boolean glitches(Setup view, Runnable heartbeat) {
    if (!isCheckable(view)) {
      return !allowsUnchecked(view.grid());
    }
    Interpreter<Complex> run =
        new Interpreter<>(DoubleArithmetic.INSTANCE, checked(view).inputs(), heartbeat);
    run.observe((loop, iterations) -> run.whole(Variable.RISK) < CheckedProgram.GLITCH);
    run.run(MeasuredProgram.checked(view), view.grid().centre().round());
    return run.whole(Variable.RISK) == CheckedProgram.GLITCH;
  }
}
