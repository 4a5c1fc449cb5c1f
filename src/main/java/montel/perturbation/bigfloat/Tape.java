package montel.perturbation.bigfloat;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import montel.ir.Expr;
import montel.ir.Node;
import montel.ir.Op;
import montel.ir.Type;
import montel.ir.Variable;
import montel.perturbation.bigfloat.Instruction.Operation;

/**
 * One iteration of a loop as {@link Instruction instructions} on real registers: it outputs the
 * watched values, and then replaces the state.
 */
final class Tape {
  /** The register that holds 0. An operation on it is left out where that changes nothing. */
  static final int ZERO = 0;

  /** What the first estimate of a reciprocal is good to. */
  private static final int ESTIMATE_BITS = 40;

  final List<Instruction> instructions = new ArrayList<>();

  /** The values that do not change in the loop, which Java computes and loads. */
  final Map<Expr, Pair> constants = new LinkedHashMap<>();

  final Map<Variable, Pair> state = new LinkedHashMap<>();

  private final int bits;
  private final Map<Expr, Pair> values = new HashMap<>();
  private final Map<List<Integer>, Integer> known = new HashMap<>();
  private int registers = 1;

  /** The registers of a number's two parts. A truth is 1 or 0. */
  record Pair(int re, int im) {}

  /** The formulas must be primitive, and such that {@link #serves} holds. */
  Tape(Map<Variable, Expr> updates, List<Expr> watched, int bits) {
    this.bits = bits;
    updates.keySet().forEach(variable -> state.put(variable, fresh(variable.type())));
    state.forEach((variable, pair) -> values.put(variable.read(), pair));
    List<Expr> roots = new ArrayList<>(watched);
    roots.addAll(updates.values());
    for (Expr node : Node.postOrder(roots)) {
      if (node.args().stream().anyMatch(values::containsKey)) {
        values.put(node, lower(node));
      }
    }
    for (Expr value : watched) {
      List.of(of(value).re, of(value).im).forEach(part -> emit(Operation.OUTPUT, List.of(part), 0));
    }
    // A new value may be another variable's old one, so all are set aside before any is replaced.
    Map<Integer, Integer> moves = new LinkedHashMap<>();
    updates.forEach(
        (variable, value) -> {
          Pair target = Objects.requireNonNull(state.get(variable));
          moves.put(target.re, setAside(of(value).re));
          moves.put(target.im, setAside(of(value).im));
        });
    moves.remove(ZERO);
    moves.forEach(this::copy);
  }

  /**
   * Whether all that depends on these variables is algebraic. A function costs far more than
   * interpreting.
   */
  static boolean serves(List<Expr> formulas, Set<Variable> state) {
    Set<Expr> moving = new HashSet<>(state.stream().map(Variable::read).toList());
    for (Expr node : Node.postOrder(formulas)) {
      if (node.args().stream().anyMatch(moving::contains)) {
        moving.add(node);
        if (List.of(
                Op.EXP, Op.LOG, Op.POW, Op.SQRT, Op.TRUNC, Op.SIN, Op.COS, Op.TAN, Op.SINH, Op.COSH,
                Op.TANH)
            .contains(node.op())) {
          return false;
        }
      }
    }
    return true;
  }

  int registers() {
    return registers;
  }

  /** A register that no instruction uses. */
  int reserve() {
    return registers++;
  }

  private Pair fresh(Type type) {
    return new Pair(registers++, type == Type.COMPLEX ? registers++ : ZERO);
  }

  private Pair of(Expr node) {
    Pair value = node.equals(Expr.ZERO) ? new Pair(ZERO, ZERO) : values.get(node);
    if (value == null && node.equals(Expr.I)) {
      return new Pair(ZERO, one());
    }
    return value != null ? value : constants.computeIfAbsent(node, none -> fresh(node.type()));
  }

  private int one() {
    return of(Expr.ONE).re;
  }

  private Pair lower(Expr node) {
    Expr last = node.arg(node.args().size() - 1);
    Pair a = of(node.arg(0));
    if (node.op() == Op.DIV && !values.containsKey(last)) {
      return times(of(Expr.ONE.over(last)), a);
    }
    Pair b = of(last);
    return switch (node.op()) {
      case ADD -> new Pair(add(a.re, b.re), add(a.im, b.im));
      case SUB -> new Pair(subtract(a.re, b.re), subtract(a.im, b.im));
      case MUL -> values.containsKey(last) ? times(a, b) : times(b, a);
      case POWER -> square(a);
      case DIV -> divide(a, b);
      case NEG -> new Pair(subtract(ZERO, a.re), subtract(ZERO, a.im));
      case CONJ -> new Pair(a.re, subtract(ZERO, a.im));
      case RE -> real(a.re);
      case IM -> real(a.im);
      case PAIR -> new Pair(a.re, b.re);
      case NORM -> real(norm(a));
      case ABS -> real(choose(a.re, subtract(ZERO, a.re), a.re, a.re));
      case LESS -> real(choose(subtract(a.re, b.re), one(), ZERO, ZERO));
      case LESS_EQUAL -> real(choose(subtract(a.re, b.re), one(), one(), ZERO));
      case NOT -> real(select(a.re, ZERO, one()));
      case AND -> real(select(a.re, b.re, ZERO));
      case OR -> real(select(a.re, one(), b.re));
      case XOR -> real(select(subtract(a.re, b.re), one(), ZERO));
      case SELECT ->
          new Pair(select(a.re, of(node.arg(1)).re, b.re), select(a.re, of(node.arg(1)).im, b.im));
      default -> throw new IllegalArgumentException(node.op() + " has no limb code");
    };
  }

  private static Pair real(int register) {
    return new Pair(register, ZERO);
  }

  /** A constant goes first, where its trailing zeros cost nothing. */
  private Pair times(Pair a, Pair b) {
    return new Pair(
        subtract(multiply(a.re, b.re), multiply(a.im, b.im)),
        add(multiply(a.re, b.im), multiply(a.im, b.re)));
  }

  /** (x + y)(x − y) and 2xy: two products, not three. */
  private Pair square(Pair a) {
    return new Pair(
        multiply(add(a.re, a.im), subtract(a.re, a.im)), multiply(add(a.re, a.re), a.im));
  }

  private int norm(Pair a) {
    return add(multiply(a.re, a.re), multiply(a.im, a.im));
  }

  private Pair divide(Pair a, Pair b) {
    if (b.im == ZERO) {
      return times(a, real(reciprocal(b.re)));
    }
    int scale = reciprocal(norm(b));
    return times(a, new Pair(multiply(b.re, scale), subtract(ZERO, multiply(b.im, scale))));
  }

  /** By Newton's method, x + x·(1 − a·x), each step at twice the precision of the one before. */
  private int reciprocal(int a) {
    int x = compute(Operation.ESTIMATE_RECIPROCAL, List.of(a), ESTIMATE_BITS);
    for (int good = ESTIMATE_BITS; good < bits; good *= 2) {
      int needed = 2 * good < bits ? 2 * good + 8 : 0;
      int residual =
          compute(
              Operation.SUBTRACT,
              List.of(one(), compute(Operation.MULTIPLY, List.of(a, x), needed)),
              needed);
      x =
          compute(
              Operation.ADD,
              List.of(x, compute(Operation.MULTIPLY, List.of(x, residual), needed)),
              needed);
    }
    return x;
  }

  private int add(int a, int b) {
    return a == ZERO || b == ZERO ? a + b : compute(Operation.ADD, List.of(a, b), 0);
  }

  private int subtract(int a, int b) {
    return b == ZERO ? a : compute(Operation.SUBTRACT, List.of(a, b), 0);
  }

  private int multiply(int a, int b) {
    return a == ZERO || b == ZERO
        ? ZERO
        : a == one() ? b : compute(Operation.MULTIPLY, List.of(a, b), 0);
  }

  private int select(int truth, int then, int otherwise) {
    return choose(truth, then, otherwise, then);
  }

  private int choose(int sign, int ifNegative, int ifZero, int ifPositive) {
    return ifNegative == ifZero && ifZero == ifPositive
        ? ifZero
        : compute(Operation.CHOOSE, List.of(sign, ifNegative, ifZero, ifPositive), 0);
  }

  private int setAside(int register) {
    boolean isState =
        state.values().stream().anyMatch(pair -> pair.re == register || pair.im == register);
    return isState && register != ZERO ? copy(reserve(), register) : register;
  }

  private int copy(int target, int source) {
    emit(Operation.CHOOSE, List.of(target, source, source, source, source), 0);
    return target;
  }

  /** The same operation on the same registers is made once. */
  private int compute(Operation operation, List<Integer> operands, int precision) {
    List<Integer> key = new ArrayList<>(List.of(operation.ordinal(), precision));
    key.addAll(operands);
    return known.computeIfAbsent(
        key,
        none -> {
          List<Integer> all = new ArrayList<>(List.of(reserve()));
          all.addAll(operands);
          emit(operation, all, precision);
          return all.get(0);
        });
  }

  private void emit(Operation operation, List<Integer> operands, int precision) {
    instructions.add(new Instruction(operation, operands, precision));
  }
}
