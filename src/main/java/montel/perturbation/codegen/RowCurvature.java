package montel.perturbation.codegen;

import static montel.ir.Expr.ONE;
import static montel.ir.Expr.ZERO;
import static montel.ir.Terms.isFinite;
import static montel.ir.Terms.isZero;
import static montel.ir.Terms.larger;
import static montel.ir.Terms.not;
import static montel.ir.Terms.quotient;
import static montel.ir.Terms.size;
import static montel.ir.Terms.sum;

import java.util.List;
import montel.ir.Expr;
import montel.ir.Op;
import montel.ir.Variable;
import montel.ir.bounds.Decision;
import montel.ir.bounds.Enclosure;
import montel.ir.bounds.Primitives;
import montel.ir.bounds.Transition;
import montel.perturbation.algebra.Jacobian;
import montel.perturbation.algebra.Segment;
import montel.perturbation.codegen.RowFormulas.Accuracy;

/**
 * The curvature k of one iteration at the reference: offsets of size x leave its linear part by at
 * most k·x of that part. While k·x is at most {@link BlaStepCode#MAX_ERROR}, they also reach no
 * decision, fold, cut or pole.
 *
 * <p>An {@link Enclosure} at a trial radius r gives the remainder R and each margin's variation V.
 * For x ≤ r these are at most R·(x/r)² and V·x/r. Any r gives a true bound, so it tries two, one
 * beside the state and one beside 1, and takes the better.
 */
final class RowCurvature {
  /** Well beyond the offsets that BLA can serve, and seldom as far as a pole or a decision. */
  private static final Expr TRIAL_RADIUS = Expr.number(0x1p-8);

  private final TableLayout table;
  private final RowFormulas formulas;
  private final List<Expr> entries;
  private final Transition transition;

  private RowCurvature(TableLayout table, RowFormulas formulas, List<Expr> entries) {
    this.table = table;
    this.formulas = formulas;
    this.entries = entries;
    Segment segment = table.segment;
    transition =
        new Transition(segment.updates(), List.of(segment.until()), table.dependence::isSmooth);
  }

  /**
   * Infinite, or not a number, for an iteration that cannot be skipped. The entries are the
   * Jacobian's.
   */
  static Expr of(TableLayout table, RowFormulas formulas, List<Expr> entries) {
    RowCurvature curvature = new RowCurvature(table, formulas, entries);
    Expr state =
        size(curvature.transition.outputs(), v -> formulas.derive(v.read(), Accuracy.ROUGH));
    Expr relative = curvature.at(TRIAL_RADIUS.times(state));
    Expr absolute = curvature.at(TRIAL_RADIUS);
    return relative.less(absolute).or(not(isFinite(absolute))).select(relative, absolute);
  }

  private Expr at(Expr radius) {
    Enclosure enclosure =
        new Enclosure(
            node -> formulas.derive(node, Accuracy.ROUGH),
            v -> transition.isSmooth().test(v) ? radius : ZERO,
            false);
    Expr curvature = ZERO;
    for (Variable variable : transition.outputs()) {
      Expr remainder = enclosure.of(transition.update(variable)).remainder();
      Expr relative = quotient(remainder, gain(variable).times(radius));
      curvature =
          sum(curvature, remainder.equals(ZERO) ? ZERO : isZero(remainder).select(ZERO, relative));
    }
    Expr nearness = ONE;
    for (Decision kink : Decision.among(transition, this::jumpsOrFolds)) {
      Expr margin = kink.node().op() == Op.ABS ? kink.node().arg(0) : kink.margin();
      Expr share =
          enclosure.of(margin).variation().over(size(formulas.derive(margin, Accuracy.BY_PARTS)));
      nearness =
          nearness.plus(formulas.derive(kink.isReached(), Accuracy.BY_PARTS).select(share, ZERO));
    }
    // The kernel allows twice the error, half of it for the invariants.
    return curvature.plus(nearness.times(Expr.number(2 * BlaStepCode.MAX_ERROR))).over(radius);
  }

  private boolean jumpsOrFolds(Expr node) {
    return table.dependence.isSmooth(node.op() == Op.ABS ? node : Primitives.margin(node));
  }

  /** The size of a variable's rows of A. */
  private Expr gain(Variable variable) {
    Jacobian jacobian = table.jacobian;
    Expr gain = ZERO;
    for (int row = 0; row < jacobian.rows(); row++) {
      if (jacobian.variable(row).equals(variable)) {
        int first = row * jacobian.columns();
        gain = larger(size(entries.subList(first, first + jacobian.rows())), gain);
      }
    }
    return gain;
  }
}
