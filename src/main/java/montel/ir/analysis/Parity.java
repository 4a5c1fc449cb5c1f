package montel.ir.analysis;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import montel.ir.Expr;
import montel.ir.Node;
import montel.ir.Program;
import montel.ir.Statement;
import montel.ir.Statement.Assign;
import montel.ir.Statement.If;
import montel.ir.Statement.Loop;
import montel.ir.Statements;
import montel.ir.Type;
import montel.ir.Variable;
import montel.number.Decimal;

/**
 * Abstract interpretation of how each value changes when the point is flipped. A flip is a number
 * whose bit 0 negates and whose bit 1 conjugates. What is known of a value is the set of flips that
 * describe its change, as a mask with bit k for flip k.
 */
final class Parity {
  private static final int SAME = 0b0001;
  private static final int EVEN_RE = 0b0101;
  private static final int ODD_RE = 0b1010;
  private static final int EVEN_IM = 0b1001;
  private static final int ODD_IM = 0b0110;
  private static final int ANY = 0b1111;

  private Map<Variable, Integer> variables = new HashMap<>();

  /** Nested loops multiply the work; past this many nodes nothing is claimed. */
  private int budget = 5000;

  private Parity() {}

  static boolean flipsRe(int flip) {
    return (ODD_RE >> flip & 1) == 1;
  }

  static boolean flipsIm(int flip) {
    return (ODD_IM >> flip & 1) == 1;
  }

  /** The flip that the reported value undergoes, or −1 if the other outputs may change. */
  static int ofValue(Program program, Map<Variable, Decimal> inputs, int flip) {
    Parity parity = new Parity();
    inputs.forEach(
        (input, value) ->
            parity.variables.put(
                input,
                pair(
                    value.re().signum() == 0 ? ANY : SAME, value.im().signum() == 0 ? ANY : SAME)));
    parity.variables.put(Variable.POINT, 1 << flip);
    parity.run(program.body());
    int kept = SAME;
    for (Variable output :
        List.of(Variable.COUNT, Variable.FLAG, Variable.SHADE, Variable.CONVERGED)) {
      kept &= parity.of(output);
    }
    int value = parity.of(Variable.VALUE);
    return kept == 0 || value == 0 || parity.budget < 0 ? -1 : Integer.numberOfTrailingZeros(value);
  }

  private int of(Variable variable) {
    return variables.getOrDefault(variable, ANY);
  }

  private void run(List<Statement> statements) {
    for (int i = 0; i < statements.size() && budget >= 0; i++) {
      Statement statement = statements.get(i);
      if (statement instanceof Assign assign) {
        variables.put(assign.target(), of(assign.value()));
      } else if (!(statement instanceof Loop loop ? runLoop(loop) : runChoice(statement))) {
        Statements.assigned(List.of(statement)).forEach(variable -> variables.put(variable, 0));
      }
    }
  }

  /**
   * Returns whether the point and its image take the same branches. The first iteration may lose a
   * sign, as z² does.
   */
  private boolean runLoop(Loop loop) {
    run(loop.body());
    runToFixedPoint(loop.body());
    if (loop.counted()) {
      variables.put(Variable.COUNT, EVEN_RE);
    }
    return (of(loop.until()) & SAME) != 0;
  }

  private boolean runChoice(Statement statement) {
    boolean sameWay = (of(Statements.expression(statement)) & SAME) != 0;
    if (statement instanceof If branch) {
      Map<Variable, Integer> before = new HashMap<>(variables);
      run(branch.then());
      Map<Variable, Integer> then = variables;
      variables = before;
      run(branch.otherwise());
      meet(then);
    } else {
      runToFixedPoint(((Statement.Repeat) statement).body());
    }
    return sameWay;
  }

  private void runToFixedPoint(List<Statement> body) {
    Map<Variable, Integer> before;
    do {
      before = new HashMap<>(variables);
      run(body);
      meet(before);
    } while (!before.equals(variables) && budget >= 0);
  }

  private void meet(Map<Variable, Integer> other) {
    other.forEach((variable, flips) -> variables.put(variable, of(variable) & flips));
  }

  private int of(Expr expr) {
    Map<Expr, Integer> known = new HashMap<>();
    for (Expr node : Node.postOrder(List.of(expr))) {
      int[] args = new int[3];
      for (int i = 0; i < node.args().size(); i++) {
        args[i] = known.getOrDefault(node.arg(i), 0);
      }
      int flips = of(node, args[0], args[1], args[2]);
      known.put(node, node.type() == Type.COMPLEX ? flips : part(flips, EVEN_RE, ODD_RE));
    }
    budget -= known.size();
    return known.getOrDefault(expr, 0);
  }

  /** A function with a cut is not symmetric on it, so only an unchanged argument tells anything. */
  private int of(Expr node, int a, int b, int c) {
    return switch (node.op()) {
      case NUMBER, PI -> node.equals(Expr.ZERO) ? ANY : SAME;
      case READ -> of(node.variable());
      case ADD, SUB -> a & b;
      case MUL, DIV -> product(a, b);
      case POWER -> node.exponent() % 2 == 0 ? even(a) : a;
      case PAIR -> pair(a, b);
      case NEG, CONJ, RE, TRUNC, SIN, TAN, SINH, TANH -> a;
      case IM -> part(a, EVEN_IM, ODD_IM);
      case COS, COSH -> even(a);
      case EXP -> a & EVEN_RE;
      case ABS, NORM -> a == 0 ? 0 : SAME;
      case ESCAPES, WITHIN -> a == 0 ? 0 : b & SAME;
      case LOG, SQRT, ARG, ASIN, ACOS, ATAN, NOT -> a & SAME;
      case POW, LESS, LESS_EQUAL, AND, OR, XOR -> a & b & SAME;
      case SELECT -> (a & SAME) == 0 ? 0 : b & c;
    };
  }

  /** One part of a value, as a real. */
  private static int part(int flips, int even, int odd) {
    return ((flips & even) == 0 ? 0 : EVEN_RE) | ((flips & odd) == 0 ? 0 : ODD_RE);
  }

  private static int pair(int re, int im) {
    return part(re, EVEN_RE, ODD_RE)
        & (((im & EVEN_RE) == 0 ? 0 : EVEN_IM) | ((im & ODD_RE) == 0 ? 0 : ODD_IM));
  }

  private static int even(int flips) {
    return (flips | flips >> 1) & EVEN_RE;
  }

  private static int product(int a, int b) {
    int flips = 0;
    for (int i = 0; i < 4; i++) {
      for (int j = i & 2; j <= (i | 1); j++) {
        flips |= (a >> i & b >> j & 1) << (i ^ (j & 1));
      }
    }
    return flips;
  }
}
