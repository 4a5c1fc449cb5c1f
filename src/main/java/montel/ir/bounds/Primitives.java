package montel.ir.bounds;

import static montel.ir.Expr.ONE;
import static montel.ir.Expr.ZERO;
import static montel.ir.Terms.atMost;
import static montel.ir.Terms.difference;
import static montel.ir.Terms.im;
import static montel.ir.Terms.re;
import static montel.ir.Terms.sum;

import montel.ir.Expr;
import montel.ir.GraphPass;
import montel.ir.Op;
import montel.ir.Terms;
import montel.ir.Type;
import org.jspecify.annotations.Nullable;

/**
 * Rewrites formulas in the few operations that have rules of perturbation and of error analysis.
 * Afterwards every POWER is a square, every ABS is real, and every comparison is of a margin with
 * zero.
 */
public final class Primitives extends GraphPass<Expr> {
  private static final Expr HALF = Expr.number(0.5);

  /** The real at whose zero the node jumps; ONE for a node that never does. */
  public static Expr margin(Expr node) {
    return switch (node.op()) {
      case LESS, LESS_EQUAL -> node.arg(0);
      case TRUNC -> node.arg(0).minus(nearestWhole(node.arg(0)));
      case LOG, SQRT, POW ->
          node.arg(0).type() == Type.REAL
              ? ONE
              : re(node.arg(0)).less(ZERO).select(im(node.arg(0)), ONE);
      default -> ONE;
    };
  }

  /** The value w of a margin ±(|w|² − r²); null for any other margin. */
  public static @Nullable Expr comparedWithRadius(Expr margin) {
    if (margin.op() != Op.SUB
        || (margin.arg(0).op() == Op.NORM) == (margin.arg(1).op() == Op.NORM)) {
      return null;
    }
    return margin.arg(margin.arg(0).op() == Op.NORM ? 0 : 1).arg(0);
  }

  public static Expr nearestWhole(Expr a) {
    return a.plus(a.less(ZERO).select(Expr.number(-0.5), HALF)).apply(Op.TRUNC);
  }

  @Override
  protected Expr derive(Expr original) {
    if (original.args().isEmpty()) {
      return original;
    }
    Expr node = original.withArgs(original.args().stream().map(this::of).toList());
    Expr a = node.arg(0);
    Expr b = node.arg(node.args().size() - 1);
    return switch (node.op()) {
      case ADD -> sum(a, b);
      case MUL -> a.equals(b) ? a.power(2) : node;
      case POWER -> power(a, node.exponent());
      case RE -> re(a);
      case IM -> im(a);
      case ABS -> a.type() == Type.REAL ? node : re(a.apply(Op.NORM).apply(Op.SQRT));
      case ARG -> im(a.apply(Op.LOG));
      case ASIN -> asin(a);
      case ACOS -> Expr.PI.over(Terms.TWO).minus(asin(a));
      case ATAN -> atan(a);
      case LESS, LESS_EQUAL ->
          Expr.of(node.op(), comparison(original.arg(0), original.arg(1)), ZERO);
      case ESCAPES -> atMost(excess(a, b), ZERO).apply(Op.NOT);
      case WITHIN -> excess(a, b).less(ZERO);
      default -> node;
    };
  }

  /** Moduli are compared as squares, which saves a root in big floats. */
  private Expr comparison(Expr left, Expr right) {
    return isModulus(left) && isModulus(right) && (isComplexAbs(left) || isComplexAbs(right))
        ? difference(square(left), square(right))
        : difference(of(left), of(right));
  }

  private static boolean isModulus(Expr a) {
    return a.op() == Op.ABS || (a.op() == Op.NUMBER && a.number().signum() >= 0);
  }

  private static boolean isComplexAbs(Expr a) {
    return a.op() == Op.ABS && a.arg(0).type() == Type.COMPLEX;
  }

  private Expr square(Expr modulus) {
    return isComplexAbs(modulus) ? of(modulus.arg(0)).apply(Op.NORM) : of(modulus).power(2);
  }

  private static Expr excess(Expr value, Expr radius) {
    return value.apply(Op.NORM).minus(radius.power(2));
  }

  private static Expr power(Expr a, int n) {
    if (n <= 1) {
      return n == 1 ? a : n == 0 ? ONE : ONE.over(power(a, -n));
    }
    Expr square = power(a, n / 2).power(2);
    return n % 2 == 0 ? square : square.times(a);
  }

  /** −i·log(ia + √(1 − a)·√(1 + a)). */
  private static Expr asin(Expr a) {
    Expr cos = ONE.minus(a).apply(Op.SQRT).times(ONE.plus(a).apply(Op.SQRT));
    return Expr.I.times(Expr.I.times(a).plus(cos).apply(Op.LOG)).apply(Op.NEG);
  }

  /** (i/2)·(log(1 − ia) − log(1 + ia)). */
  private static Expr atan(Expr a) {
    if (a.type() == Type.REAL) {
      return im(Expr.pair(ONE, a).apply(Op.LOG));
    }
    Expr turned = Expr.I.times(a);
    return Expr.I.times(HALF)
        .times(ONE.minus(turned).apply(Op.LOG).minus(ONE.plus(turned).apply(Op.LOG)));
  }
}
