package montel.ir.bounds;

import static montel.ir.Expr.FALSE;
import static montel.ir.Expr.TRUE;
import static montel.ir.Expr.ZERO;
import static montel.ir.Terms.both;
import static montel.ir.Terms.either;
import static montel.ir.Terms.isZero;

import montel.ir.Expr;
import montel.ir.GraphPass;

/** Whether a node of a checked program is truly zero, rather than rounded or underflowed to it. */
final class ExactZeros extends GraphPass<Expr> {
  private final Transition transition;

  ExactZeros(Transition transition) {
    this.transition = transition;
  }

  @Override
  protected Expr derive(Expr node) {
    return switch (node.op()) {
      case NUMBER -> node.equals(ZERO) ? TRUE : FALSE;
      case READ ->
          transition.isSmooth().test(node.variable())
              ? isZero(node).and(isZero(ErrorBound.errorOf(node.variable()).read()))
              : isZero(node);
      case MUL -> either(of(node.arg(0)), of(node.arg(1)));
      case ADD, SUB, PAIR -> both(of(node.arg(0)), of(node.arg(1)));
      case NEG, CONJ, RE, IM, ABS, NORM, POWER, SQRT, SIN, SINH, TAN, TANH, DIV, POW ->
          of(node.arg(0));
      default -> FALSE;
    };
  }
}
