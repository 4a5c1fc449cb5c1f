package montel.ir;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import montel.number.Arithmetic;

/**
 * Evaluates a fixed set of expressions repeatedly, in one number type. A shared subexpression is
 * computed once, and one whose operands are the same objects as last time is not computed again. A
 * condition's value is 1 or 0.
 */
public final class Evaluator<T> {
  private final Arithmetic<T> math;
  private final T one;
  private final T zero;
  private final List<T> values = new ArrayList<>();
  private final List<ScheduledNode> varying = new ArrayList<>();
  private final int[] rootSlots;
  private final boolean[] changed;
  private boolean isFresh = true;

  private record ScheduledNode(Expr node, int slot, int[] argSlots) {}

  public Evaluator(Arithmetic<T> math, List<Expr> roots) {
    this.math = math;
    one = math.of(1, 0);
    zero = math.of(0, 0);
    List<Expr> nodes = Node.postOrder(roots);
    Map<Expr, Integer> slots = new HashMap<>();
    changed = new boolean[nodes.size()];
    boolean[] varies = new boolean[nodes.size()];
    for (Expr node : nodes) {
      ScheduledNode operation = new ScheduledNode(node, values.size(), slotsOf(node.args(), slots));
      slots.put(node, operation.slot);
      varies[operation.slot] = node.op() == Op.READ;
      for (int slot : operation.argSlots) {
        varies[operation.slot] |= varies[slot];
      }
      values.add(varies[operation.slot] ? zero : compute(operation));
      if (varies[operation.slot]) {
        varying.add(operation);
      }
    }
    rootSlots = slotsOf(roots, slots);
  }

  private static int[] slotsOf(List<Expr> nodes, Map<Expr, Integer> slots) {
    int[] result = new int[nodes.size()];
    for (int i = 0; i < result.length; i++) {
      result[i] = Objects.requireNonNull(slots.get(nodes.get(i)));
    }
    return result;
  }

  /** Evaluates every root with the variables' given values. */
  public void evaluate(Function<Variable, T> variables) {
    for (int i = 0; i < varying.size(); i++) {
      ScheduledNode operation = varying.get(i);
      T old = values.get(operation.slot);
      T value =
          operation.node.op() == Op.READ
              ? variables.apply(operation.node.variable())
              : isFresh || hasNewArgument(operation) ? compute(operation) : old;
      changed[operation.slot] = value != old;
      values.set(operation.slot, value);
    }
    isFresh = false;
  }

  private boolean hasNewArgument(ScheduledNode operation) {
    for (int slot : operation.argSlots) {
      if (changed[slot]) {
        return true;
      }
    }
    return false;
  }

  /** The last value of the root with this index. */
  public T result(int root) {
    return values.get(rootSlots[root]);
  }

  private T compute(ScheduledNode operation) {
    T value = apply(operation);
    // Complex rules leave 0·∞ in the imaginary part of a real that has overflowed.
    return operation.node.type() == Type.REAL ? math.re(value) : value;
  }

  private T apply(ScheduledNode operation) {
    int[] slots = operation.argSlots;
    T a = slots.length > 0 ? values.get(slots[0]) : zero;
    T b = slots.length > 1 ? values.get(slots[1]) : zero;
    return switch (operation.node.op()) {
      case NUMBER -> math.of(operation.node.number(), BigDecimal.ZERO);
      case PI -> math.pi();
      case READ -> throw new IllegalStateException("A variable is looked up, not computed");
      case ADD -> math.add(a, b);
      case SUB -> math.sub(a, b);
      case MUL -> slots[0] == slots[1] ? math.square(a) : math.mul(a, b);
      case DIV -> math.div(a, b);
      case NEG -> math.neg(a);
      case POWER -> math.power(a, operation.node.exponent());
      case POW -> math.pow(a, b);
      case PAIR -> math.pair(a, b);
      case RE -> math.re(a);
      case IM -> math.im(a);
      case CONJ -> math.conj(a);
      case ABS -> math.abs(a);
      case NORM -> math.norm(a);
      case ARG -> math.arg(a);
      case TRUNC -> math.trunc(a);
      case EXP -> math.exp(a);
      case LOG -> math.log(a);
      case SQRT -> math.sqrt(a);
      case SIN -> math.sin(a);
      case COS -> math.cos(a);
      case TAN -> math.tan(a);
      case SINH -> math.sinh(a);
      case COSH -> math.cosh(a);
      case TANH -> math.tanh(a);
      case ASIN -> math.asin(a);
      case ACOS -> math.acos(a);
      case ATAN -> math.atan(a);
      case LESS -> truth(math.less(a, b));
      case LESS_EQUAL -> truth(math.lessOrEqual(a, b));
      case ESCAPES -> truth(math.escapes(a, b));
      case WITHIN -> truth(math.isWithin(a, b));
      case NOT -> truth(math.isZero(a));
      case AND -> math.isZero(a) ? a : b;
      case OR -> math.isZero(a) ? b : a;
      case XOR -> truth(math.isZero(a) != math.isZero(b));
      case SELECT -> math.isZero(a) ? values.get(slots[2]) : b;
    };
  }

  private T truth(boolean holds) {
    return holds ? one : zero;
  }
}
