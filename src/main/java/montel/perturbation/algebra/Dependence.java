package montel.perturbation.algebra;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Set;
import montel.ir.Expr;
import montel.ir.Op;
import montel.ir.Type;
import montel.ir.Variable;
import montel.ir.analysis.Holomorphy;
import montel.ir.analysis.Holomorphy.Regularity;

/** How each node of a leg depends on the carried variables. */
public final class Dependence extends GraphPass<Integer> {
  private static final int VARIES = 1;
  private static final int MOVES = 2;
  private static final int SMOOTH = 4;
  private static final int CANCELS = 8;

  private static final int READS_INVARIANT = 16;

  private final Segment leg;
  private final Set<Variable> discrete;
  private final Holomorphy holomorphy = new Holomorphy(this::regularity);

  public Dependence(Segment leg, Set<Variable> discrete) {
    this.leg = leg;
    this.discrete = discrete;
  }

  /** Whether it may differ between pixels. */
  public boolean varies(Expr node) {
    return has(node, VARIES);
  }

  /** Whether it may differ between passes; in a straight leg, between pixels. */
  public boolean moves(Expr node) {
    return has(node, MOVES);
  }

  /** Whether it may have a tangent other than zero. */
  public boolean isSmooth(Expr node) {
    return has(node, SMOOTH);
  }

  /** Those of the variables that have a tangent. */
  public List<Variable> smooth(Collection<Variable> variables) {
    List<Variable> smooth = new ArrayList<>(variables);
    smooth.removeAll(discrete);
    return smooth;
  }

  /** Whether its derivative is a sum, which may hide a critical point, as in z·(1 − z). */
  boolean cancels(Expr node) {
    return has(node, CANCELS);
  }

  /** Whether it is holomorphic between its jumps. */
  boolean isAnalytic(Expr node) {
    return holomorphy.of(node) != Regularity.NOT_HOLOMORPHIC;
  }

  private Regularity regularity(Variable variable) {
    if (!Segment.isCarried(variable)) {
      return Regularity.CONSTANT;
    }
    return discrete.contains(variable) ? Regularity.STEP : Regularity.ENTIRE;
  }

  private boolean has(Expr node, int traits) {
    return (of(node) & traits) == traits;
  }

  @Override
  protected Integer derive(Expr node) {
    if (node.op() == Op.READ) {
      return ofVariable(node.variable());
    }
    List<Expr> args = node.args();
    int traits = 0;
    for (Expr arg : args) {
      traits |= of(arg);
    }
    if (node.type() == Type.TRUTH || node.op() == Op.TRUNC) {
      return traits & (VARIES | MOVES);
    }
    return traits
        | switch (node.op()) {
          case ADD, SUB, MUL, DIV -> shareVariables(args.get(0), args.get(1)) ? CANCELS : 0;

          default -> 0;
        };
  }

  private boolean shareVariables(Expr a, Expr b) {
    int shared = of(a) & of(b);
    return (shared & SMOOTH) != 0 && (shared & (MOVES | READS_INVARIANT)) != 0;
  }

  private int ofVariable(Variable variable) {
    if (!Segment.isCarried(variable)) {
      return 0;
    }
    boolean moves = !leg.isLoop() || leg.updates().containsKey(variable);
    return VARIES | (moves ? MOVES : READS_INVARIANT) | (discrete.contains(variable) ? 0 : SMOOTH);
  }
}
