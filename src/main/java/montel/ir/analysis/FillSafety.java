package montel.ir.analysis;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import montel.ir.Expr;
import montel.ir.Op;
import montel.ir.Program;
import montel.ir.Statement;
import montel.ir.Statement.Assign;
import montel.ir.Statement.Loop;
import montel.ir.Statements;
import montel.ir.Variable;
import montel.ir.analysis.Holomorphy.Regularity;

/**
 * Proves that rectangle fill is safe, because the set of count 0 has no holes. If a loop waits only
 * for an entire function of the point to escape, then by the maximum modulus principle a contour
 * that never escapes encloses no point that does.
 */
public final class FillSafety {
  /** The variables that may depend on the point. */
  private final Set<Variable> varying = new HashSet<>(Set.of(Variable.POINT));

  /** Those of them that are not proved to be entire functions of it. */
  private final Set<Variable> irregular = new HashSet<>();

  private FillSafety() {}

  /** Whether any closed curve of count 0 has only count 0, and no flag, inside. */
  public static boolean holds(Program program) {
    List<Loop> loops = Statements.countedLoops(program.body());
    if (loops.size() != 1 || !onlyEscapeMatters(program, loops.get(0))) {
      return false;
    }
    Loop loop = loops.get(0);
    List<Statement> leading = program.body().subList(0, program.body().indexOf(loop) + 1);
    FillSafety proof = new FillSafety();
    for (int known = -1; known < proof.varying.size() + proof.irregular.size(); ) {
      known = proof.varying.size() + proof.irregular.size();
      Statements.flatten(leading).forEach(statement -> proof.propagate(statement, loop));
    }
    Expr test = EscapeInvariance.asEscape(loop.until());
    return !Statements.assigned(leading).contains(Variable.FLAG)
        && proof.isEntire(test.arg(0))
        && !proof.varies(test.arg(1));
  }

  /**
   * Whether this top-level loop waits only for escape, and a pixel that never escapes yields count
   * 0 and the flag that it came with, wherever its orbit ends.
   */
  public static boolean onlyEscapeMatters(Program program, Loop loop) {
    int index = program.body().indexOf(loop);
    if (index < 0
        || !loop.counted()
        || EscapeInvariance.asEscape(loop.until()).op() != Op.ESCAPES) {
      return false;
    }
    List<Statement> after = program.body().subList(index + 1, program.body().size());
    Set<Variable> changed = Statements.assigned(after);
    return Statements.isLoopFree(after)
        && !changed.contains(Variable.COUNT)
        && !changed.contains(Variable.FLAG)
        && !Statements.assigned(loop.body()).contains(Variable.FLAG);
  }

  private void propagate(Statement statement, Loop main) {
    Expr expr = Statements.expression(statement);
    if (statement instanceof Assign assign) {
      if (varies(expr)) {
        varying.add(assign.target());
      }
      if (!isEntire(expr)) {
        irregular.add(assign.target());
      }
    } else if (statement != main && varies(expr)) {
      varying.addAll(Statements.assigned(List.of(statement)));
      irregular.addAll(Statements.assigned(List.of(statement)));
    }
  }

  private boolean varies(Expr expr) {
    return expr.reads().stream().anyMatch(varying::contains);
  }

  private boolean isEntire(Expr expr) {
    Regularity regularity = new Holomorphy(this::regularity).of(expr);
    return regularity == Regularity.CONSTANT || regularity == Regularity.ENTIRE;
  }

  private Regularity regularity(Variable variable) {
    if (!varying.contains(variable)) {
      return Regularity.CONSTANT;
    }
    return irregular.contains(variable) ? Regularity.NOT_HOLOMORPHIC : Regularity.ENTIRE;
  }
}
