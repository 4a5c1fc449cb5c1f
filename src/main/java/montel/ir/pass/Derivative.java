package montel.ir.pass;

import static montel.ir.Expr.ONE;
import static montel.ir.Expr.ZERO;
import static montel.ir.Terms.difference;
import static montel.ir.Terms.isZero;
import static montel.ir.Terms.product;
import static montel.ir.Terms.sum;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import montel.ir.Expr;
import montel.ir.Node;
import montel.ir.Op;
import montel.ir.Terms;
import montel.ir.Type;
import montel.ir.Variable;

/**
 * The derivative pass: symbolic forward-mode differentiation. It differentiates along a real
 * direction, so it serves {@code bar}, {@code abs} and {@code re} too. For a holomorphic expression
 * the direction 1 gives the complex derivative, and the directions 1 and i together give any
 * expression's Jacobian.
 */
public final class Derivative {

  private final Map<Variable, Expr> tangents;
  private final Map<Expr, Expr> derivatives = new HashMap<>();

  private final boolean isFinite;

  private Derivative(Map<Variable, Expr> tangents, boolean isFinite) {
    this.isFinite = isFinite;
    this.tangents = tangents;
  }

  /** The derivative by one variable. It is {@link Expr#ZERO} itself if nothing depends on that. */
  public static Expr of(Expr expr, Variable variable) {
    return along(expr, Map.of(variable, ONE));
  }

  /** How fast the value changes when the variables change at the given rates, the others fixed. */
  public static Expr along(Expr expr, Map<Variable, Expr> tangents) {
    return along(expr, new Derivative(tangents, false));
  }

  /**
   * The same, but 0 where a root or a logarithm is taken of exactly 0. Orbits often start there,
   * and an infinite slope would spoil every derivative after it.
   */
  public static Expr finiteAlong(Expr expr, Map<Variable, Expr> tangents) {
    return along(expr, new Derivative(tangents, true));
  }

  /** The derivative of an operation by one of its operands, finite in the same way. */
  public static Expr byOperand(Expr node, int index) {
    List<Expr> operands = new ArrayList<>();
    Map<Variable, Expr> meanings = new HashMap<>();
    for (Expr operand : node.args()) {
      Variable name = Variable.local("#operand" + operands.size(), operand.type());
      operands.add(name.read());
      meanings.put(name, operand);
    }
    return finiteAlong(node.withArgs(operands), Map.of(operands.get(index).variable(), ONE))
        .substitute(meanings);
  }

  private static Expr along(Expr expr, Derivative rules) {
    for (Expr node : Node.postOrder(List.of(expr))) {
      Expr derivative = rules.differentiate(node);
      if (!derivative.equals(ZERO)) {
        boolean isSingular = node.op() == Op.SQRT || node.op() == Op.LOG || node.op() == Op.POW;
        rules.derivatives.put(
            node,
            rules.isFinite && isSingular
                ? isZero(node.arg(0)).select(ZERO, derivative)
                : derivative);
      }
    }
    return rules.known(expr);
  }

  private Expr known(Expr node) {
    return derivatives.getOrDefault(node, ZERO);
  }

  private Expr differentiate(Expr node) {
    if (node.op() == Op.READ) {
      return tangents.getOrDefault(node.variable(), ZERO);
    }
    if (node.type() == Type.TRUTH || node.args().stream().noneMatch(derivatives::containsKey)) {
      return ZERO;
    }
    Expr a = node.arg(0);
    Expr da = known(a);
    Expr b = node.arg(node.args().size() - 1);
    Expr db = known(b);
    return switch (node.op()) {
      case ADD -> sum(da, db);
      case SUB -> difference(da, db);
      case MUL -> sum(product(da, b), product(a, db));
      case DIV -> difference(da, product(node, db)).over(b);
      case POWER -> product(powerSlope(a, node.exponent()), da);
      case POW ->
          sum(
              product(b.times(Expr.of(Op.POW, a, b.minus(ONE))), da),
              product(node.times(a.apply(Op.LOG)), db));
      case PAIR -> Expr.pair(da, db);
      case NEG, RE, IM, CONJ -> da.apply(node.op());
      case ABS ->
          a.type() == Type.REAL ? a.less(ZERO).select(da.apply(Op.NEG), da) : dot(a, da).over(node);
      case NORM -> Terms.TWO.times(dot(a, da));
      case ARG -> da.over(a).apply(Op.IM);
      case TRUNC -> ZERO;
      case SELECT -> a.select(known(node.arg(1)), db);
      default -> product(functionSlope(node, a), da);
    };
  }

  private static Expr functionSlope(Expr node, Expr a) {
    return switch (node.op()) {
      case EXP -> node;
      case LOG -> ONE.over(a);
      case SQRT -> ONE.over(Terms.TWO.times(node));
      case SIN -> a.apply(Op.COS);
      case COS -> a.apply(Op.SIN).apply(Op.NEG);
      case TAN -> ONE.plus(node.power(2));
      case SINH -> a.apply(Op.COSH);
      case COSH -> a.apply(Op.SINH);
      case TANH -> ONE.minus(node.power(2));
      case ASIN -> ONE.over(ONE.minus(a.power(2)).apply(Op.SQRT));
      case ACOS -> Expr.number(-1).over(ONE.minus(a.power(2)).apply(Op.SQRT));
      case ATAN -> ONE.over(ONE.plus(a.power(2)));
      default -> throw new IllegalArgumentException("No derivative for " + node.op());
    };
  }

  private static Expr powerSlope(Expr a, int n) {
    return product(Expr.number(n), n == 1 ? ONE : n == 2 ? a : a.power(n - 1));
  }

  private static Expr dot(Expr a, Expr b) {
    return product(a.apply(Op.CONJ), b).apply(Op.RE);
  }
}
