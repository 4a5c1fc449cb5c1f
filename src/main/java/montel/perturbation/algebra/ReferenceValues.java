package montel.perturbation.algebra;

import java.util.HashMap;
import java.util.Map;
import montel.ir.Expr;
import montel.ir.Op;
import montel.ir.Type;
import montel.ir.Variable;
import org.jspecify.annotations.Nullable;

/**
 * Names the values that formulas take from a reference. Each is computed in big floats and then
 * rounded: computed from rounded values, it would lose its digits wherever it comes near zero.
 */
public final class ReferenceValues {
  private static final int MAX_LITERAL_DIGITS = 60;

  private final String prefix;
  private final Map<Expr, Variable> names = new HashMap<>();
  private final Map<Variable, Expr> meanings = new HashMap<>();

  public ReferenceValues(String prefix) {
    this.prefix = prefix;
  }

  /** What reads the expression's value at the reference. */
  public Expr of(Expr expr) {
    if (isLiteral(expr)) {
      return expr;
    }
    if (expr.type() == Type.TRUTH) {
      return Expr.ZERO.less(of(expr.select(Expr.ONE, Expr.ZERO)));
    }
    if (expr.op() == Op.MUL && isLiteral(expr.arg(0))) {
      return expr.arg(0).times(name(expr.arg(1)));
    }
    return name(expr);
  }

  /** Whether a kernel can hold it as a constant in doubles. */
  public static boolean isLiteral(Expr expr) {
    return expr.equals(Expr.I)
        || expr.equals(Expr.TRUE)
        || expr.equals(Expr.FALSE)
        || (expr.op() == Op.NUMBER && Math.abs(expr.number().scale()) < MAX_LITERAL_DIGITS);
  }

  private Expr name(Expr expr) {
    Variable name = names.get(expr);
    if (name == null) {
      name = Variable.local(prefix + names.size(), expr.type());
      names.put(expr, name);
      meanings.put(name, expr);
    }
    return name.read();
  }

  /** The expression that a variable stands for, if it is one of these names. */
  public @Nullable Expr meaning(Variable name) {
    return meanings.get(name);
  }
}
