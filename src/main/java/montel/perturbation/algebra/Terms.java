package montel.perturbation.algebra;

import static montel.ir.Expr.FALSE;
import static montel.ir.Expr.ONE;
import static montel.ir.Expr.ZERO;

import java.util.List;
import java.util.Map;
import montel.ir.Expr;
import montel.ir.Node;
import montel.ir.Op;
import montel.ir.Type;
import montel.ir.Variable;
import montel.ir.pass.Derivative;

/** Builds expressions without their trivial terms, so that a zero offset stays {@code ZERO}. */
public final class Terms {
  static final Expr TWO = Expr.number(2);

  private Terms() {}

  public static Expr sum(Expr a, Expr b) {
    return a.equals(ZERO) ? b : b.equals(ZERO) ? a : a.plus(b);
  }

  public static Expr difference(Expr a, Expr b) {
    if (a.equals(b)) {
      return ZERO;
    }
    return b.equals(ZERO) ? a : a.equals(ZERO) ? b.apply(Op.NEG) : a.minus(b);
  }

  public static Expr product(Expr a, Expr b) {
    if (a.equals(ZERO) || b.equals(ZERO)) {
      return ZERO;
    }
    return a.equals(ONE) ? b : b.equals(ONE) ? a : a.times(b);
  }

  static Expr quotient(Expr a, Expr b) {
    return a.equals(ZERO) ? ZERO : a.over(b);
  }

  static Expr negative(Expr a) {
    return difference(ZERO, a);
  }

  public static Expr re(Expr a) {
    return a.type() == Type.REAL ? a : a.op() == Op.PAIR ? a.arg(0) : a.apply(Op.RE);
  }

  public static Expr im(Expr a) {
    return a.type() == Type.REAL ? ZERO : a.op() == Op.PAIR ? a.arg(1) : a.apply(Op.IM);
  }

  static Expr conj(Expr a) {
    return a.type() == Type.REAL ? a : a.apply(Op.CONJ);
  }

  static Expr pair(Expr re, Expr im) {
    return im.equals(ZERO) ? re : Expr.pair(re, im);
  }

  /** The real inner product. */
  static Expr dot(Expr a, Expr b) {
    return sum(product(re(a), re(b)), product(im(a), im(b)));
  }

  /** |re| + |im|: within √2 of the modulus, with no square to underflow. */
  public static Expr size(Expr a) {
    if (a.op() == Op.NUMBER) {
      return Expr.number(a.number().abs());
    }
    if (a.op() == Op.NORM || a.op() == Op.ABS) {
      return a;
    }
    return a.type() == Type.REAL ? a.apply(Op.ABS) : sum(size(re(a)), size(im(a)));
  }

  public static Expr size(List<Expr> vector) {
    Expr total = ZERO;
    for (Expr part : vector) {
      total = sum(total, size(part));
    }
    return total;
  }

  public static Expr either(Expr a, Expr b) {
    return a.equals(FALSE) || a.equals(b) ? b : b.equals(FALSE) ? a : a.or(b);
  }

  public static Expr both(Expr a, Expr b) {
    return a.equals(FALSE) || b.equals(FALSE) ? FALSE : a.equals(Expr.TRUE) ? b : a.and(b);
  }

  public static Expr isFinite(Expr real) {
    return Expr.of(Op.LESS_EQUAL, ZERO, real.minus(real));
  }

  /** Whether it takes a root or a logarithm, whose slope at zero is no number. */
  static boolean hasSingularity(Expr expr) {
    List<Op> singular = List.of(Op.SQRT, Op.LOG, Op.POW);
    return Node.postOrder(List.of(expr)).stream().anyMatch(node -> singular.contains(node.op()));
  }

  /** The derivative of a function's node by its first argument. */
  static Expr slope(Expr node) {
    Variable argument = Variable.local("#argument", node.arg(0).type());
    Expr function =
        node.op() == Op.POW
            ? Expr.of(Op.POW, argument.read(), node.arg(1))
            : argument.read().apply(node.op());
    return Derivative.of(function, argument).substitute(Map.of(argument, node.arg(0)));
  }
}
