package montel.ir.analysis;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import montel.ir.Expr;
import montel.ir.Node;
import montel.ir.Op;
import montel.ir.Type;
import montel.ir.Variable;

/**
 * Decides how regular a function each expression is, from the operations that it is built of. The
 * answer errs only towards less regular: bar(bar(z)) does not count as holomorphic.
 */
public final class Holomorphy {
  /** How a value depends on the variables in question. */
  public enum Regularity {
    /** It does not depend on them. */
    CONSTANT,
    /** It is constant between jumps, as a condition or a whole part is. */
    STEP,
    /** It is holomorphic everywhere. */
    ENTIRE,
    /** It is holomorphic apart from poles, branch cuts and jumps. */
    PIECEWISE_HOLOMORPHIC,
    /** It involves a conjugate, or something made of one, such as a real part or a modulus. */
    NOT_HOLOMORPHIC;

    /** The regularity of a sum or product of two values. */
    Regularity with(Regularity other) {
      Regularity worse = ordinal() > other.ordinal() ? this : other;
      return worse == ENTIRE && (this == STEP || other == STEP) ? PIECEWISE_HOLOMORPHIC : worse;
    }
  }

  private final Function<Variable, Regularity> variables;
  private final Map<Expr, Regularity> known = new HashMap<>();

  /** The function gives the regularity of each variable's value. */
  public Holomorphy(Function<Variable, Regularity> variables) {
    this.variables = variables;
  }

  /**
   * Whether an expression is piecewise holomorphic in these variables, which must be complex. This
   * is the strict test: the operands of its conditions and whole parts must be so too.
   */
  public static boolean isHolomorphic(Expr expr, Set<Variable> variables) {
    Holomorphy analysis =
        new Holomorphy(
            variable -> {
              if (!variables.contains(variable)) {
                return Regularity.CONSTANT;
              }
              return variable.type() == Type.REAL ? Regularity.NOT_HOLOMORPHIC : Regularity.ENTIRE;
            });
    analysis.of(expr);
    return !analysis.known.containsValue(Regularity.NOT_HOLOMORPHIC);
  }

  public Regularity of(Expr expr) {
    for (Expr node : Node.postOrder(List.of(expr), known.keySet())) {
      known.put(node, node.op() == Op.READ ? variables.apply(node.variable()) : ofOperation(node));
    }
    return known(expr);
  }

  private Regularity ofOperation(Expr node) {
    Regularity operands = Regularity.CONSTANT;
    for (Expr arg : node.args()) {
      operands = operands.with(known(arg));
    }
    if (operands == Regularity.CONSTANT || operands == Regularity.STEP) {
      return operands;
    }
    Regularity singular = operands.with(Regularity.PIECEWISE_HOLOMORPHIC);
    return switch (node.op()) {
      case NUMBER, PI, READ -> throw new IllegalArgumentException("A leaf has no operands");
      case ADD, SUB, MUL, NEG, EXP, SIN, COS, SINH, COSH, SELECT -> operands;
      case DIV -> known(node.arg(1)) == Regularity.CONSTANT ? operands : singular;
      case POWER -> node.exponent() >= 0 ? operands : singular;
      case POW, LOG, SQRT, TAN, TANH, ASIN, ACOS, ATAN -> singular;
      case RE, IM, CONJ, ABS, NORM, ARG, PAIR -> Regularity.NOT_HOLOMORPHIC;
      case TRUNC, LESS, LESS_EQUAL, ESCAPES, WITHIN, NOT, AND, OR, XOR -> Regularity.STEP;
    };
  }

  private Regularity known(Expr node) {
    return Objects.requireNonNull(known.get(node));
  }
}
