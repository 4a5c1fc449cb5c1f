package montel.maps.notation;

import java.math.BigDecimal;
import java.util.Map;
import montel.ir.Expr;
import montel.ir.GraphPass;
import montel.ir.Op;
import montel.ir.Variable;

/** Writes a formula as cdScript, with only the brackets that it needs. */
public final class FormulaPrinter extends GraphPass<String> {
  private static final int SUM = 0;
  private static final int PRODUCT = 1;
  private static final int SIGNED = 2;
  private static final int POWER = 3;
  private static final int ATOM = 4;

  private final Map<Variable, String> names;

  private FormulaPrinter(Map<Variable, String> names) {
    this.names = names;
  }

  /** A variable is written as its entry among the names, or else as its own name. */
  public static String print(Expr formula, Map<Variable, String> names) {
    return new FormulaPrinter(names).of(formula);
  }

  @Override
  protected String derive(Expr node) {
    return switch (node.op()) {
      case NUMBER -> number(node.number());
      case PI -> "pi";
      case PAIR -> "i";
      case READ -> names.getOrDefault(node.variable(), node.variable().name());
      case ADD, SUB -> sum(node);
      case MUL -> product(node);
      case DIV -> operand(node, 0, PRODUCT) + "/" + operand(node, 1, POWER);
      case NEG -> "-" + operand(node, 0, rank(node) == SIGNED ? POWER : PRODUCT);
      case POWER -> operand(node, 0, ATOM) + "^" + node.exponent();
      case POW -> operand(node, 0, ATOM) + "^" + operand(node, 1, ATOM);
      case ABS -> of(node.arg(0)).contains("|") ? call(node) : "|" + of(node.arg(0)) + "|";
      default -> node.equals(Formulas.E) ? "e" : call(node);
    };
  }

  private static String number(BigDecimal value) {
    int exponent = value.precision() - value.scale();
    return Math.abs(exponent) < 7
        ? value.toPlainString()
        : value.toString().replace("+", "").replace('E', 'e');
  }

  private String call(Expr node) {
    return Formulas.name(node.op()) + "(" + of(node.arg(0)) + ")";
  }

  private String sum(Expr node) {
    String right = operand(node, 1, PRODUCT);
    boolean isNegative = right.startsWith("-");
    return of(node.arg(0))
        + ((node.op() == Op.SUB) != isNegative ? " - " : " + ")
        + right.substring(isNegative ? 1 : 0);
  }

  /** A number stands before a name without a sign, unless a name such as e1 would join it. */
  private String product(Expr node) {
    String right = operand(node, 1, POWER);
    Expr base = node.arg(1).op() == Op.POWER ? node.arg(1).arg(0) : node.arg(1);
    boolean isName = base.op() == Op.READ || base.op() == Op.PI || node.arg(1).equals(Expr.I);
    boolean joins = node.arg(0).op() == Op.NUMBER && isName && !right.startsWith("e");
    return operand(node, 0, PRODUCT) + (joins ? "" : "*") + right;
  }

  private String operand(Expr node, int index, int rank) {
    Expr operand = node.arg(index);
    return rank(operand) < rank ? "(" + of(operand) + ")" : of(operand);
  }

  private static int rank(Expr node) {
    return switch (node.op()) {
      case ADD, SUB -> SUM;
      case MUL, DIV -> PRODUCT;
      case NEG -> node.arg(0).op() == Op.MUL || node.arg(0).op() == Op.DIV ? PRODUCT : SIGNED;
      case NUMBER -> node.number().signum() < 0 ? SIGNED : ATOM;
      case POWER, POW -> POWER;
      default -> ATOM;
    };
  }
}
