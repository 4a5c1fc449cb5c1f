package montel.ir;

import static montel.ir.Expr.FALSE;
import static montel.ir.Expr.ONE;
import static montel.ir.Expr.TRUE;
import static montel.ir.Expr.ZERO;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;

/** Builds expressions without their trivial terms, so that a zero stays {@code ZERO} itself. */
public final class Terms {
  public static final Expr TWO = Expr.number(2);
  public static final Expr INFINITY = ONE.over(ZERO);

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

  public static Expr quotient(Expr a, Expr b) {
    return a.equals(ZERO) ? ZERO : a.over(b);
  }

  public static Expr negative(Expr a) {
    return difference(ZERO, a);
  }

  public static Expr re(Expr a) {
    return a.type() == Type.REAL ? a : a.op() == Op.PAIR ? a.arg(0) : a.apply(Op.RE);
  }

  public static Expr im(Expr a) {
    return a.type() == Type.REAL ? ZERO : a.op() == Op.PAIR ? a.arg(1) : a.apply(Op.IM);
  }

  public static Expr conj(Expr a) {
    return a.type() == Type.REAL ? a : a.apply(Op.CONJ);
  }

  public static Expr pair(Expr re, Expr im) {
    return im.equals(ZERO) ? re : Expr.pair(re, im);
  }

  /** The real inner product. */
  public static Expr dot(Expr a, Expr b) {
    return sum(product(re(a), re(b)), product(im(a), im(b)));
  }

  /** |re| + |im|: between the modulus and √2 times that, with no square to underflow. */
  public static Expr size(Expr a) {
    if (a.op() == Op.NUMBER) {
      return a.number().signum() < 0 ? Expr.number(a.number().negate()) : a;
    }
    if (a.op() == Op.NORM || a.op() == Op.ABS) {
      return a;
    }
    return a.type() == Type.REAL ? a.apply(Op.ABS) : sum(size(re(a)), size(im(a)));
  }

  public static Expr size(Collection<Expr> vector) {
    Expr total = ZERO;
    for (Expr part : vector) {
      total = sum(total, size(part));
    }
    return total;
  }

  /** The size of the vector that has a component for each of these variables. */
  public static Expr size(List<Variable> variables, Function<Variable, Expr> component) {
    return size(variables.stream().map(component).toList());
  }

  /** The second of two reals, unless the first is below it. */
  public static Expr smaller(Expr a, Expr b) {
    return a.less(b).select(a, b);
  }

  /** The second of two reals, unless the first is above it. */
  public static Expr larger(Expr a, Expr b) {
    return b.less(a).select(a, b);
  }

  /** a ≤ b, which is false if either is not a number. */
  public static Expr atMost(Expr a, Expr b) {
    return Expr.of(Op.LESS_EQUAL, a, b);
  }

  public static Expr either(Expr a, Expr b) {
    if (a.equals(TRUE) || b.equals(TRUE)) {
      return TRUE;
    }
    return a.equals(FALSE) || a.equals(b) ? b : b.equals(FALSE) ? a : a.or(b);
  }

  public static Expr both(Expr a, Expr b) {
    if (a.equals(FALSE) || b.equals(FALSE)) {
      return FALSE;
    }
    return a.equals(TRUE) ? b : b.equals(TRUE) ? a : a.and(b);
  }

  public static Expr not(Expr condition) {
    if (condition.equals(TRUE) || condition.equals(FALSE)) {
      return condition.equals(TRUE) ? FALSE : TRUE;
    }
    return condition.op() == Op.NOT ? condition.arg(0) : condition.apply(Op.NOT);
  }

  public static Expr isZero(Expr a) {
    return a.equals(ZERO) ? TRUE : atMost(size(a), ZERO);
  }

  public static Expr isNaN(Expr real) {
    return not(atMost(real, real));
  }

  /** Infinity less itself is not a number. */
  public static Expr isFinite(Expr real) {
    return atMost(ZERO, real.minus(real));
  }

  /** The same assignments, made only where a condition holds. */
  public static Map<Variable, Expr> where(Expr condition, Map<Variable, Expr> assignments) {
    Map<Variable, Expr> masked = new LinkedHashMap<>(assignments);
    masked.replaceAll((variable, value) -> condition.select(value, variable.read()));
    return masked;
  }
}
