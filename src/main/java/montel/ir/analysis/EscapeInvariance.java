package montel.ir.analysis;

import static montel.ir.Expr.ONE;
import static montel.ir.Expr.ZERO;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import montel.ir.Effect;
import montel.ir.Expr;
import montel.ir.Node;
import montel.ir.Op;
import montel.ir.Statement.Loop;
import montel.ir.Type;
import montel.ir.Variable;
import org.jspecify.annotations.Nullable;

/**
 * Proves that an orbit which has escaped stays escaped. For |z| = r beyond the radius R, it bounds
 * each subexpression of the step between low·rᵈ and high·rᵈ; the step leads outwards if low·Rᵈ⁻¹ >
 * 1.
 */
public final class EscapeInvariance {
  /** Past this degree the bounds would overflow for ordinary radii. */
  private static final int MAX_DEGREE = 64;

  /** A longer step is too costly to be batched, so the proof would serve nothing. */
  private static final int MAX_NODES = 200;

  /** Just above 1, to allow for rounding in the bounds. */
  private static final Expr MARGIN = Expr.number(1 + 1e-9);

  private final Expr radius;
  private final Map<Expr, PowerBounds> bounds = new HashMap<>();

  /** low·rᵈ ≤ |value| ≤ high·rᵈ for all r beyond the radius, d being the degree. */
  private record PowerBounds(int degree, Expr low, Expr high) {}

  private EscapeInvariance(Expr radius) {
    this.radius = radius;
  }

  /**
   * The same test as an ESCAPES, if it is one that holds outside a circle; else it is left as it
   * is.
   */
  public static Expr asEscape(Expr test) {
    boolean outwards = test.op() == Op.LESS && test.arg(1).op() == Op.ABS && isRadius(test.arg(0));
    return outwards ? Expr.of(Op.ESCAPES, test.arg(1).arg(0), test.arg(0)) : test;
  }

  private static boolean isRadius(Expr expr) {
    return expr.op() == Op.ABS || (expr.op() == Op.NUMBER && expr.number().signum() > 0);
  }

  /**
   * A condition, on values that the loop does not change, under which its own condition holds for
   * ever once it has held; null if none is known. The loop's body must be loop-free.
   */
  public static @Nullable Expr of(Loop loop) {
    Expr test = asEscape(loop.until());
    Map<Variable, Expr> effect = Effect.of(loop.body());
    if (test.op() != Op.ESCAPES || varies(test.arg(1), effect)) {
      return null;
    }
    Expr step = test.arg(0).substitute(effect);
    List<Expr> nodes = Node.postOrder(List.of(step));
    if (nodes.size() > MAX_NODES) {
      return null;
    }
    EscapeInvariance proof = new EscapeInvariance(test.arg(1));
    for (Expr node : nodes) {
      PowerBounds bound =
          !varies(node, effect)
              ? new PowerBounds(0, node.apply(Op.ABS), node.apply(Op.ABS))
              : node.equals(test.arg(0)) ? new PowerBounds(1, ONE, ONE) : proof.bound(node);
      if (bound != null && Math.abs(bound.degree) <= MAX_DEGREE && node.type() != Type.TRUTH) {
        proof.bounds.put(node, bound);
      }
    }
    PowerBounds whole = proof.bounds.get(step);
    return whole == null || whole.degree < 2 || whole.low.equals(ZERO)
        ? null
        : MARGIN.less(whole.low.times(proof.radius.power(whole.degree - 1)));
  }

  private static boolean varies(Expr expr, Map<Variable, Expr> effect) {
    return expr.reads().stream().anyMatch(effect::containsKey);
  }

  private @Nullable PowerBounds bound(Expr node) {
    Expr folded = foldedValue(node);
    if (folded != null) {
      return bounds.get(folded);
    }
    PowerBounds a = node.args().isEmpty() ? null : bounds.get(node.arg(0));
    PowerBounds b = node.args().isEmpty() ? null : bounds.get(node.arg(node.args().size() - 1));
    if (a == null || b == null) {
      return null;
    }
    return switch (node.op()) {
      case NEG, CONJ, ABS -> a;
      case ADD, SUB -> a.degree >= b.degree ? sum(a, b) : sum(b, a);
      case MUL -> product(a, b);
      case DIV -> product(a, power(b, -1));
      case POWER -> Math.abs(node.exponent()) <= MAX_DEGREE ? power(a, node.exponent()) : null;
      default -> null;
    };
  }

  /** The w whose modulus the node has, if it is (±|re w|, ±|im w|) or ±|re w| + i·(±|im w|). */
  private static @Nullable Expr foldedValue(Expr node) {
    boolean isSum = node.op() == Op.ADD || node.op() == Op.SUB;
    boolean viaI = isSum && node.arg(1).op() == Op.MUL && node.arg(1).arg(0).equals(Expr.I);
    if (node.op() != Op.PAIR && !viaI) {
      return null;
    }
    Expr re = unsigned(node.arg(0));
    Expr im = unsigned(viaI ? node.arg(1).arg(1) : node.arg(1));
    return re.op() == Op.RE && im.equals(re.arg(0).apply(Op.IM)) ? re.arg(0) : null;
  }

  private static Expr unsigned(Expr expr) {
    Expr inner = expr;
    while (inner.op() == Op.ABS || inner.op() == Op.NEG) {
      inner = inner.arg(0);
    }
    return inner;
  }

  private PowerBounds sum(PowerBounds leading, PowerBounds lesser) {
    Expr rest = lesser.high.times(radius.power(lesser.degree - leading.degree));
    Expr low = leading.low.minus(rest);
    return new PowerBounds(
        leading.degree,
        leading.low.equals(ZERO) ? ZERO : ZERO.less(low).select(low, ZERO),
        leading.high.plus(rest));
  }

  private static PowerBounds product(PowerBounds a, PowerBounds b) {
    Expr low = a.low.equals(ZERO) || b.low.equals(ZERO) ? ZERO : a.low.times(b.low);
    return new PowerBounds(a.degree + b.degree, low, a.high.times(b.high));
  }

  /** A reciprocal of what grows has no lower bound, since it is 0 once its divisor overflows. */
  private static PowerBounds power(PowerBounds a, int n) {
    if (n >= 0) {
      return new PowerBounds(
          a.degree * n, a.low.equals(ZERO) ? ZERO : a.low.power(n), a.high.power(n));
    }
    return new PowerBounds(a.degree * n, a.degree > 0 ? ZERO : a.high.power(n), a.low.power(n));
  }
}
