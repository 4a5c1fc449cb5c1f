package montel.maps.algebra;

import java.util.List;
import montel.ir.Expr;
import montel.ir.Node;
import montel.ir.Op;
import montel.ir.Type;
import montel.ir.Variable;
import montel.maps.notation.Formulas;
import org.jspecify.annotations.Nullable;

/**
 * One point as a formula; or, if there is a polynomial in z, a formula of each of its roots.
 *
 * @param formula in which {@link #EACH} stands for a root of the polynomial
 */
public record RootFormula(Expr formula, @Nullable Expr polynomial, int count) {
  public static final Variable EACH = Variable.local("#root", Type.COMPLEX);

  public static RootFormula of(Expr formula) {
    return new RootFormula(formula, null, 1);
  }

  /** The same roots, in another formula. */
  public RootFormula with(Expr other) {
    return new RootFormula(other, polynomial, count);
  }

  /**
   * Whether the point moves without jumps as the parameter does, so that its name has a meaning.
   */
  public boolean isSingleValued() {
    for (Expr node : Node.postOrder(List.of(formula))) {
      boolean hasCut = node.op() == Op.SQRT || node.op() == Op.POW || node.op() == Op.LOG;
      if (hasCut && node.reads().contains(Formulas.C)) {
        return false;
      }
    }
    return polynomial == null;
  }
}
