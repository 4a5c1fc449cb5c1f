package montel.perturbation.algebra;

import java.util.Collection;
import java.util.List;
import java.util.function.Predicate;
import montel.ir.Expr;
import montel.ir.GraphPass;
import montel.ir.Op;
import montel.ir.Type;
import montel.ir.Variable;
import montel.ir.analysis.Holomorphy;
import montel.ir.analysis.Holomorphy.Regularity;

/** How each node of a segment depends on the carried variables. */
public final class Dependence extends GraphPass<Integer> {
  private static final int VARIES = 1;
  private static final int MOVES = 2;
  private static final int SMOOTH = 4;
  private static final int CANCELS = 8;

  private static final int READS_INVARIANT = 16;

  private final Segment segment;
  private final Predicate<Variable> isSmooth;
  private final Holomorphy holomorphy = new Holomorphy(this::regularity);

  public Dependence(Segment segment, Predicate<Variable> isSmooth) {
    this.segment = segment;
    this.isSmooth = isSmooth;
  }

  /** Whether it may differ between pixels. */
  public boolean varies(Expr node) {
    return has(node, VARIES);
  }

  /** Whether it may differ between iterations; in a straight segment, between pixels. */
  public boolean moves(Expr node) {
    return has(node, MOVES);
  }

  /** Whether it may have a tangent other than zero. */
  public boolean isSmooth(Expr node) {
    return has(node, SMOOTH);
  }

  /** Those of the variables that have a tangent. */
  public List<Variable> smooth(Collection<Variable> variables) {
    return variables.stream().filter(isSmooth).toList();
  }

  public boolean isSmooth(Variable variable) {
    return isSmooth.test(variable);
  }

  /** Whether its derivative is a sum, which may hide a critical point, as in z·(1 − z). */
  boolean cancels(Expr node) {
    return has(node, CANCELS);
  }

  /** Whether it is holomorphic between its jumps. */
  boolean isHolomorphic(Expr node) {
    return holomorphy.of(node) != Regularity.NOT_HOLOMORPHIC;
  }

  private Regularity regularity(Variable variable) {
    if (!Segment.isCarried(variable)) {
      return Regularity.CONSTANT;
    }
    return isSmooth(variable) ? Regularity.ENTIRE : Regularity.STEP;
  }

  private boolean has(Expr node, int flags) {
    return (of(node) & flags) == flags;
  }

  @Override
  protected Integer derive(Expr node) {
    if (node.op() == Op.READ) {
      return ofVariable(node.variable());
    }
    List<Expr> args = node.args();
    int flags = 0;
    for (Expr arg : args) {
      flags |= of(arg);
    }
    if (node.type() == Type.TRUTH || node.op() == Op.TRUNC) {
      return flags & (VARIES | MOVES);
    }
    return flags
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
    boolean moves = !segment.isLoop() || segment.updates().containsKey(variable);
    return VARIES | (moves ? MOVES : READS_INVARIANT) | (isSmooth(variable) ? SMOOTH : 0);
  }
}
