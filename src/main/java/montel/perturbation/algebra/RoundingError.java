package montel.perturbation.algebra;

import static montel.perturbation.algebra.Terms.product;
import static montel.perturbation.algebra.Terms.size;
import static montel.perturbation.algebra.Terms.sum;

import java.util.HashSet;
import java.util.Set;
import montel.ir.Expr;
import montel.ir.Op;
import montel.ir.Type;

/**
 * Running error analysis: for each node, an estimate of its absolute error in doubles, in units of
 * {@link #UNIT}. It is the node's own size unless something cancels on the way.
 */
final class RoundingError extends GraphPass<Expr> {
  static final double UNIT = 0x1p-53;

  /** Products and quotients of leaves, whose error is relative. */
  private final Set<Expr> clean = new HashSet<>();

  @Override
  protected Expr derive(Expr node) {
    if (node.type() == Type.TRUTH) {
      return Expr.ZERO;
    }
    if (isClean(node)) {
      clean.add(node);
      return size(node);
    }
    Expr a = node.arg(0);
    Expr b = node.arg(node.args().size() - 1);
    return switch (node.op()) {
      case ADD, SUB, PAIR -> sum(of(a), of(b));
      case NEG, RE, IM, CONJ, ABS -> of(a);
      case MUL -> sum(carried(a, b), carried(b, a));
      case DIV -> sum(of(a), carried(b, node)).over(size(b));
      case POWER, NORM ->
          of(a).times(Terms.TWO.times(size(a)).plus(Expr.number(UNIT).times(of(a))));
      case SELECT -> a.select(of(node.arg(1)), of(b));
      default -> sum(size(node), product(size(Terms.slope(node)), of(a)));
    };
  }

  /** The error that one factor brings to a product. */
  private Expr carried(Expr factor, Expr other) {
    return clean.contains(factor) ? Expr.ZERO : product(of(factor), size(other));
  }

  private boolean isClean(Expr node) {
    return switch (node.op()) {
      case NUMBER, PI, READ, TRUNC -> true;
      case RE, IM -> node.arg(0).op() == Op.READ && clean.contains(node.arg(0));
      case MUL, DIV, NEG, CONJ, POWER, NORM, ABS, SQRT, PAIR -> clean.containsAll(node.args());
      default -> false;
    };
  }
}
