package montel.perturbation.codegen;

import static montel.ir.Terms.either;
import static montel.ir.Terms.not;

import montel.ir.Expr;
import montel.ir.Op;
import montel.ir.bounds.ErrorBound;
import montel.ir.bounds.Evaluation;

/**
 * A cheap test for the stages that only have to notice that a loop may end. They take such an
 * iteration back, and a checked stage then decides.
 */
final class EndTest {
  /** Far more than the rounding of a squared modulus, and seldom met by chance. */
  private static final double SLACK = 0x1p-30;

  private final SegmentCode code;
  private final Evaluation form;

  private EndTest(SegmentCode code, Evaluation form) {
    this.code = code;
    this.form = form;
  }

  /**
   * Whether the loop's condition may hold in the next iteration, or a decision is lost in its
   * rounding.
   */
  static Expr mayEnd(SegmentCode code, ErrorBound bound) {
    Expr mayHold = new EndTest(code, bound.evaluation).mayBe(code.segment.until(), true);
    return either(mayHold, code.glitchTest(bound).isLostInRounding());
  }

  /** The compiler limits how deeply conditions nest, so this may recurse. */
  private Expr mayBe(Expr condition, boolean outcome) {
    Op op = condition.op();
    if (op == Op.NOT) {
      return mayBe(condition.arg(0), !outcome);
    }
    if (op == Op.OR && outcome) {
      return either(mayBe(condition.arg(0), true), mayBe(condition.arg(1), true));
    }
    if ((op == Op.LESS || op == Op.LESS_EQUAL) && isOfNewModulus(condition.arg(0))) {
      Expr norm = form.value(condition.arg(0).arg(0));
      Expr radius = form.value(condition.arg(0).arg(1));
      return outcome
          ? not(radius.times(Expr.number(1 + SLACK)).less(norm))
          : not(norm.less(radius.times(Expr.number(1 - SLACK))));
    }
    return outcome ? form.value(condition) : not(form.value(condition));
  }

  /** Whether a margin is |z′|² − r², for a new value z′ and a radius that all pixels share. */
  private boolean isOfNewModulus(Expr margin) {
    return margin.op() == Op.SUB
        && margin.arg(0).op() == Op.NORM
        && code.segment.updates().containsValue(margin.arg(0).arg(0))
        && !code.table.dependence.varies(margin.arg(1));
  }
}
