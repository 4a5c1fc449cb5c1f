package montel.perturbation.algebra;

import java.util.List;
import java.util.function.UnaryOperator;
import montel.ir.Expr;
import montel.ir.GraphPass;
import montel.ir.Op;
import montel.ir.Type;
import montel.ir.Variable;
import montel.ir.bounds.Evaluation;

/** Computes a segment's formulas on plain values. Only their constants come from a reference. */
public class DirectEvaluation extends GraphPass<Expr> implements Evaluation {
  private static final String SUFFIX = "#direct";

  private final Dependence dependence;
  private final ReferenceValues stored;
  private final UnaryOperator<Variable> holders;

  /** The function gives the variable that holds each value. */
  public DirectEvaluation(
      Dependence dependence, ReferenceValues stored, UnaryOperator<Variable> holders) {
    this.dependence = dependence;
    this.stored = stored;
    this.holders = holders;
  }

  /** The usual holder of a variable's plain value. */
  public static Variable valueOf(Variable variable) {
    return variable.derived(SUFFIX);
  }

  public static boolean isValue(Variable variable) {
    return variable.name().endsWith(SUFFIX);
  }

  @Override
  public Variable holder(Variable variable) {
    return holders.apply(variable);
  }

  @Override
  public Expr held(Expr node) {
    return of(node);
  }

  Expr read(Variable variable) {
    return holder(variable).read();
  }

  @Override
  protected Expr derive(Expr node) {
    if (!dependence.varies(node)) {
      return stored.of(node);
    }
    if (node.op() == Op.READ) {
      return read(node.variable());
    }
    List<Expr> args = node.args().stream().map(this::of).toList();
    // a < b is quicker than a − b < 0, and right for infinities too.
    boolean comparesDifference = args.get(0).op() == Op.SUB && node.type() == Type.TRUTH;
    return node.withArgs(comparesDifference ? args.get(0).args() : args);
  }
}
