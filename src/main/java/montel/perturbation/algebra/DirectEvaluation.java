package montel.perturbation.algebra;

import java.util.ArrayList;
import java.util.List;
import montel.ir.Expr;
import montel.ir.Op;
import montel.ir.Type;
import montel.ir.Variable;

/** Reads a leg in plain doubles. Only its constants come from a reference. */
public final class DirectEvaluation extends GraphPass<Expr> implements Evaluation {
  private final Dependence traits;
  private final ReferenceValues stored;

  public DirectEvaluation(Dependence traits, ReferenceValues stored) {
    this.traits = traits;
    this.stored = stored;
  }

  /** The variable that holds another's plain value. */
  public static Variable valueOf(Variable variable) {
    return Variable.local(variable.name() + "#value", variable.type());
  }

  @Override
  public Variable holder(Variable variable) {
    return valueOf(variable);
  }

  @Override
  public Expr held(Expr node) {
    return of(node);
  }

  @Override
  public Expr value(Expr node) {
    return of(node);
  }

  @Override
  public Expr margin(Expr node) {
    return of(Primitives.margin(node));
  }

  @Override
  protected Expr derive(Expr node) {
    if (!traits.varies(node)) {
      return stored.of(node);
    }
    if (node.op() == Op.READ) {
      return valueOf(node.variable()).read();
    }
    List<Expr> args = new ArrayList<>();
    node.args().forEach(arg -> args.add(of(arg)));
    Expr first = args.get(0);
    boolean comparesDifference = first.op() == Op.SUB && node.type() == Type.TRUTH;
    return node.withArgs(comparesDifference ? first.args() : args);
  }
}
