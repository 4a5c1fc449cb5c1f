package montel.perturbation.algebra;

import static montel.ir.Expr.I;
import static montel.ir.Expr.ONE;
import static montel.ir.Expr.ZERO;
import static montel.perturbation.algebra.Terms.TWO;
import static montel.perturbation.algebra.Terms.difference;
import static montel.perturbation.algebra.Terms.im;
import static montel.perturbation.algebra.Terms.re;

import java.util.ArrayList;
import java.util.List;
import montel.ir.Expr;
import montel.ir.Op;
import montel.ir.Type;

/**
 * Rewrites formulas in the operations that have a rule of perturbation. Afterwards every POWER is a
 * square, every ABS is real, and every comparison holds a margin against zero.
 */
public final class Primitives extends GraphPass<Expr> {
  private static final Expr HALF = Expr.number(0.5);

  private Primitives() {}

  public static List<Segment> rewrite(List<Segment> legs) {
    Primitives pass = new Primitives();
    List<Segment> rewritten = new ArrayList<>();
    legs.forEach(leg -> rewritten.add(leg.map(pass::of)));
    return rewritten;
  }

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

  static Expr nearestWhole(Expr a) {
    return a.plus(a.less(ZERO).select(Expr.number(-0.5), HALF)).apply(Op.TRUNC);
  }

  @Override
  protected Expr derive(Expr original) {
    if (original.args().isEmpty()) {
      return original;
    }
    List<Expr> args = new ArrayList<>();
    original.args().forEach(arg -> args.add(of(arg)));
    Expr node = original.withArgs(args);
    Expr a = args.get(0);
    Expr b = args.get(args.size() - 1);
    return switch (node.op()) {
      case ADD -> Terms.sum(a, b);
      case MUL -> a.equals(b) ? a.power(2) : node;
      case POWER -> power(a, node.exponent());
      case RE -> re(a);
      case IM -> im(a);
      case ABS -> a.type() == Type.REAL ? node : re(a.apply(Op.NORM).apply(Op.SQRT));
      case ARG -> im(a.apply(Op.LOG));
      case ASIN -> asin(a);
      case ACOS -> Expr.PI.over(TWO).minus(asin(a));
      case ATAN -> atan(a);
      case LESS, LESS_EQUAL -> Expr.of(node.op(), difference(a, b), ZERO);
      case ESCAPES -> Expr.of(Op.LESS_EQUAL, excess(a, b), ZERO).apply(Op.NOT);
      case WITHIN -> excess(a, b).less(ZERO);
      default -> node;
    };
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
    return I.times(I.times(a).plus(cos).apply(Op.LOG)).apply(Op.NEG);
  }

  /** (i/2)·(log(1 − ia) − log(1 + ia)). */
  private static Expr atan(Expr a) {
    if (a.type() == Type.REAL) {
      return im(Expr.pair(ONE, a).apply(Op.LOG));
    }
    Expr turned = I.times(a);
    return I.times(HALF)
        .times(ONE.minus(turned).apply(Op.LOG).minus(ONE.plus(turned).apply(Op.LOG)));
  }
}
