package montel.ir.bounds;

import static montel.ir.Expr.FALSE;
import static montel.ir.Expr.ONE;
import static montel.ir.Expr.TRUE;
import static montel.ir.Expr.ZERO;
import static montel.ir.Terms.both;
import static montel.ir.Terms.either;
import static montel.ir.Terms.isFinite;
import static montel.ir.Terms.not;
import static montel.ir.Terms.size;

import montel.ir.Expr;
import montel.ir.GraphPass;
import montel.ir.Op;
import montel.ir.Type;

/** Tells the values that are truly huge, or truly undefined, from those that doubles have lost. */
final class Overflow extends GraphPass<Expr> {
  /** A value past 1e308 stays far beyond the largest radius, 1e150, after a few such factors. */
  private static final Expr MIN_FACTOR = Expr.number(1e-30);

  /** No such term cancels it. */
  private static final Expr MAX_TERM = Expr.number(1e100);

  private final Evaluation evaluation;

  private Overflow(Evaluation evaluation) {
    this.evaluation = evaluation;
  }

  /** Whether a modulus is compared with a radius, is surely far beyond it, and is found to be. */
  static Expr settles(Decision decision, Expr computedMargin, Evaluation evaluation) {
    Expr w = Primitives.comparedWithRadius(decision.margin());
    if (w == null) {
      return FALSE;
    }
    Overflow overflow = new Overflow(evaluation);
    // |w|² − r² < 0 is rightly false even if it is not a number; r² − |w|² < 0 is not.
    Expr isRight = decision.margin().arg(0).op() == Op.NORM ? TRUE : computedMargin.less(ZERO);
    Expr isHuge = either(overflow.isFiniteAt(w), overflow.of(w));
    return both(not(isFinite(size(computedMargin))), both(isRight, isHuge));
  }

  /** Whether a transition divides by, or takes the logarithm of, a value that is truly zero. */
  static Expr dividesByZero(Transition transition) {
    ExactZeros exactZeros = new ExactZeros(transition);
    Expr any = FALSE;
    for (Decision singular :
        Decision.among(transition, node -> node.op() == Op.DIV || node.op() == Op.LOG)) {
      Expr operand = singular.node().arg(singular.node().args().size() - 1);
      any = either(any, both(singular.isReached(), exactZeros.of(operand)));
    }
    return any;
  }

  /** Whether the node is not finite, and its true value is huge too. */
  @Override
  protected Expr derive(Expr node) {
    if (node.args().isEmpty() || node.type() == Type.TRUTH) {
      return FALSE;
    }
    Expr a = node.arg(0);
    Expr b = node.arg(node.args().size() - 1);
    Expr isHuge =
        switch (node.op()) {
          case EXP, SIN, COS, SINH, COSH -> isFiniteAt(a);
          case POW -> isFiniteAt(a).and(isFiniteAt(b));
          case NEG, CONJ, POWER, NORM -> either(isFiniteAt(a), of(a));
          case MUL -> isLargeFactor(a).and(isLargeFactor(b));
          case DIV -> both(of(a), sizeOf(b).times(MIN_FACTOR).less(ONE));
          case ADD, SUB ->
              either(both(of(a), sizeOf(b).less(MAX_TERM)), both(of(b), sizeOf(a).less(MAX_TERM)));
          case SELECT ->
              either(
                  both(evaluation.value(a), of(node.arg(1))),
                  both(not(evaluation.value(a)), of(b)));
          default -> FALSE;
        };
    return both(isHuge, not(isFiniteAt(node)));
  }

  private Expr isLargeFactor(Expr node) {
    return either(of(node), isFiniteAt(node).and(MIN_FACTOR.less(sizeOf(node))));
  }

  private Expr isFiniteAt(Expr node) {
    return isFinite(sizeOf(node));
  }

  private Expr sizeOf(Expr node) {
    return size(evaluation.roughValue(node));
  }
}
