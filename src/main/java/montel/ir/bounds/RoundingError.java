package montel.ir.bounds;

import static montel.ir.Expr.ZERO;
import static montel.ir.Terms.im;
import static montel.ir.Terms.product;
import static montel.ir.Terms.re;
import static montel.ir.Terms.sum;

import java.util.HashSet;
import java.util.Set;
import montel.ir.Expr;
import montel.ir.GraphPass;
import montel.ir.Op;
import montel.ir.Terms;
import montel.ir.Type;
import montel.ir.pass.Derivative;

/**
 * Running error analysis (Wilkinson; Higham, "Accuracy and Stability of Numerical Algorithms",
 * §3.3): each node's absolute error in doubles, in units of {@link #UNIT}. It is the node's own
 * magnitude unless something cancels on the way. Small constant factors are left out.
 */
public final class RoundingError extends GraphPass<Expr> {
  /** The unit roundoff of doubles. */
  public static final double UNIT = 0x1p-53;

  private final Magnitude magnitude;

  /** Products and quotients of leaves, whose error is relative. */
  private final Set<Expr> withoutSums = new HashSet<>();

  public RoundingError(Magnitude magnitude) {
    this.magnitude = magnitude;
  }

  @Override
  protected Expr derive(Expr node) {
    if (node.type() == Type.TRUTH) {
      return ZERO;
    }
    if (hasNoSums(node)) {
      withoutSums.add(node);
      return relative(node);
    }
    Expr a = node.arg(0);
    Expr b = node.arg(node.args().size() - 1);
    boolean byParts = magnitude == Magnitude.PARTS;
    return switch (node.op()) {
      case ADD, SUB -> sum(of(a), of(b));
      case PAIR -> byParts ? Terms.pair(of(a), of(b)) : sum(of(a), of(b));
      case NEG, CONJ, ABS -> of(a);
      case RE -> re(of(a));
      case IM -> byParts ? im(of(a)) : of(a);
      case MUL -> sum(carried(a, b), carried(b, a));
      case DIV -> magnitude.over(sum(of(a), carried(b, node)), b);
      case POWER -> carried(a, Terms.TWO.times(a));
      case NORM -> re(carried(a, Terms.TWO.times(a)));
      case SELECT -> a.select(of(node.arg(1)), of(b));
      default -> sum(magnitude.of(node), throughFunction(node));
    };
  }

  private Expr relative(Expr node) {
    if (magnitude == Magnitude.SIZE || (node.op() != Op.MUL && node.op() != Op.POWER)) {
      return magnitude.of(node);
    }
    Expr a = node.arg(0);
    Expr b = node.arg(node.args().size() - 1);
    // A factor's norm is known already. One part of a product can cancel, so factors give those
    // too.
    return magnitude == Magnitude.NORM
        ? product(of(a), of(b))
        : magnitude.times(magnitude.of(a), magnitude.of(b));
  }

  /** The error that one factor brings to a product. */
  private Expr carried(Expr factor, Expr other) {
    return withoutSums.contains(factor) ? ZERO : magnitude.times(of(factor), magnitude.of(other));
  }

  private Expr throughFunction(Expr node) {
    Expr error = ZERO;
    for (int i = 0; i < node.args().size(); i++) {
      Expr slope = magnitude.of(Derivative.byOperand(node, i));
      error = sum(error, magnitude.times(slope, of(node.arg(i))));
    }
    return node.type() == Type.REAL ? re(error) : error;
  }

  private boolean hasNoSums(Expr node) {
    return switch (node.op()) {
      case NUMBER, PI, READ, TRUNC -> true;
      case RE, IM -> node.arg(0).op() == Op.READ;
      case MUL, DIV, NEG, CONJ, POWER, NORM, ABS, SQRT, PAIR ->
          withoutSums.containsAll(node.args());
      default -> false;
    };
  }
}
