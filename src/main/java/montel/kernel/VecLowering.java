package montel.kernel;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import montel.ir.Expr;
import montel.ir.Node;
import montel.ir.Op;
import montel.ir.Type;
import montel.ir.Variable;
import montel.kernel.simd.ComplexVec;
import montel.kernel.simd.Exponentials;
import montel.kernel.simd.Routine;
import montel.kernel.simd.Vec;

/**
 * Instruction selection: lowers the IR's expressions to vector operations. A condition becomes a
 * mask in the real part.
 */
public final class VecLowering {
  /** A divisor of at most this degree in the variables keeps its norm in range up to 1e38. */
  private static final int MODERATE_DEGREE = 4;

  private final Function<Variable, ComplexVec> variables;
  private final Map<Expr, ComplexVec> values = new HashMap<>();
  private final Map<Expr, Integer> degrees = new HashMap<>();

  private boolean rough;
  private boolean compact;

  public VecLowering(Function<Variable, ComplexVec> variables) {
    this.variables = variables;
  }

  /** Makes logarithms fast and good to three decimals, which is all that a colour needs. */
  VecLowering withRoughLogs(boolean on) {
    rough = on;
    return this;
  }

  /**
   * Makes elementary functions calls instead of inlining them, so a long script compiles faster.
   */
  VecLowering withCalls(boolean on) {
    compact = on;
    return this;
  }

  static boolean isElementary(Expr node) {
    return switch (node.op()) {
      case POW, ARG, EXP, LOG, SIN, COS, TAN, SINH, COSH, TANH, ASIN, ACOS, ATAN -> true;
      default -> false;
    };
  }

  public ComplexVec value(Expr expr) {
    for (Expr node : Node.postOrder(List.of(expr), values.keySet())) {
      ComplexVec a = node.args().isEmpty() ? ComplexVec.ZERO : known(node.arg(0));
      ComplexVec b = node.args().size() < 2 ? ComplexVec.ZERO : known(node.arg(1));
      ComplexVec value =
          compact && !rough && isElementary(node) ? call(node, a, b) : lower(node, a, b);
      values.put(node, node.type() == Type.COMPLEX ? value : ComplexVec.real(value.re()));
      degrees.put(node, degree(node));
    }
    return known(expr);
  }

  private ComplexVec known(Expr expr) {
    return Objects.requireNonNull(values.get(expr));
  }

  private ComplexVec call(Expr node, ComplexVec a, ComplexVec b) {
    UnaryOperator<List<Vec>> body =
        parts -> {
          ComplexVec first = new ComplexVec(parts.get(0), a.isReal() ? Vec.ZERO : parts.get(1));
          ComplexVec value = lower(node, first, new ComplexVec(parts.get(2), parts.get(3)));
          return List.of(value.re(), value.im());
        };
    Routine routine = new Routine(node.op().name() + (a.isReal() ? " of a real" : ""), 4, 2, body);
    List<Vec> parts = routine.call(List.of(a.re(), a.im(), b.re(), b.im()));
    return new ComplexVec(parts.get(0), parts.get(1));
  }

  private ComplexVec lower(Expr node, ComplexVec a, ComplexVec b) {
    return switch (node.op()) {
      case NUMBER -> ComplexVec.real(Vec.of(node.number().doubleValue()));
      case PI -> ComplexVec.real(Vec.of(Math.PI));
      case READ -> variables.apply(node.variable());
      case ADD -> a.plus(b);
      case SUB -> a.minus(b);
      case MUL -> a.times(b);
      case DIV -> degreeOf(node.arg(1)) <= MODERATE_DEGREE ? a.overModerate(b) : a.over(b);
      case NEG -> a.neg();
      case POWER -> a.power(node.exponent());
      case POW -> a.pow(b);
      case PAIR -> new ComplexVec(a.re(), b.re());
      case RE -> a;
      case IM -> ComplexVec.real(a.im());
      case CONJ -> a.conj();
      case ABS -> ComplexVec.real(a.abs());
      case NORM -> ComplexVec.real(a.norm());
      case ARG -> ComplexVec.real(a.arg());
      case TRUNC -> ComplexVec.real(a.re().trunc());
      case EXP -> a.exp();
      case LOG -> rough ? new ComplexVec(Exponentials.roughLog(a.abs()), a.arg()) : a.log();
      case SQRT -> a.sqrt();
      case SIN -> a.sin();
      case COS -> a.cos();
      case TAN -> a.tan();
      case SINH -> a.sinh();
      case COSH -> a.cosh();
      case TANH -> a.tanh();
      case ASIN -> a.asin();
      case ACOS -> a.acos();
      case ATAN -> a.atan();
      case LESS, LESS_EQUAL -> ComplexVec.real(compare(node));
      case ESCAPES -> ComplexVec.real(a.norm().atMost(b.re().squared()).not());
      case WITHIN -> ComplexVec.real(a.norm().less(b.re().squared()));
      case NOT -> ComplexVec.real(a.re().not());
      case AND -> ComplexVec.real(a.re().and(b.re()));
      case OR -> ComplexVec.real(a.re().or(b.re()));
      case XOR -> ComplexVec.real(a.re().xor(b.re()));
      case SELECT -> ComplexVec.select(a.re(), b, known(node.arg(2)));
    };
  }

  /** A modulus and a literal of ordinary size are compared as squares, which saves a root. */
  private Vec compare(Expr node) {
    Expr left = node.arg(0);
    Expr right = node.arg(1);
    boolean squares =
        (left.op() == Op.ABS && isOrdinary(right)) || (right.op() == Op.ABS && isOrdinary(left));
    Vec a = squares ? square(left) : known(left).re();
    Vec b = squares ? square(right) : known(right).re();
    return node.op() == Op.LESS ? a.less(b) : a.atMost(b);
  }

  private Vec square(Expr modulus) {
    return known(modulus.op() == Op.ABS ? modulus.arg(0) : modulus).norm();
  }

  /** Whether this is a positive literal whose square is a normal double. */
  private static boolean isOrdinary(Expr modulus) {
    Expr literal = modulus.op() == Op.ABS ? modulus.arg(0) : modulus;
    double value = literal.op() == Op.NUMBER ? literal.number().doubleValue() : 0;
    return value > 1e-150 && value < 1e150;
  }

  /** How fast the value can grow, as a power of the variables; capped just past moderate. */
  private int degree(Expr node) {
    long first = node.args().isEmpty() ? 0 : degreeOf(node.arg(0));
    long last = node.args().isEmpty() ? 0 : degreeOf(node.arg(node.args().size() - 1));
    long degree =
        switch (node.op()) {
          case READ -> 1;
          case MUL, DIV, NORM -> first + last;
          case POWER -> first * Math.abs((long) node.exponent());
          case NUMBER, PI, ADD, SUB, NEG, PAIR, RE, IM, CONJ, ABS -> Math.max(first, last);
          default -> MODERATE_DEGREE + 1;
        };
    return (int) Math.min(degree, MODERATE_DEGREE + 1);
  }

  private int degreeOf(Expr expr) {
    return degrees.getOrDefault(expr, 0);
  }
}
