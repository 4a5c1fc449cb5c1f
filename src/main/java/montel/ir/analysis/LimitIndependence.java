package montel.ir.analysis;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import montel.ir.Expr;
import montel.ir.Op;
import montel.ir.Program;
import montel.ir.Statement;
import montel.ir.Statement.Assign;
import montel.ir.Statement.If;
import montel.ir.Statement.Loop;
import montel.ir.Statements;
import montel.ir.Variable;

/**
 * Proves that the iteration limit only says when to give up, so that a higher one leaves each pixel
 * that finished as it is. That fails for a script with several loops, or one that sets the count
 * itself. It also fails for one that uses where an unfinished orbit ends: such a loop is meant to
 * run to the limit. Testing that with {@code escapes}, {@code vanishes} or "=" is no such use,
 * since it only asks which way the loop finished.
 */
public final class LimitIndependence {
  private final Loop loop;
  private final Set<Variable> state;
  private final Expr z;

  private LimitIndependence(Loop loop, Expr z) {
    this.loop = loop;
    this.z = z;
    state = Statements.assigned(loop.body());
  }

  /** The program reports z unless it says otherwise, which does not count as a use. */
  public static boolean holds(Program program, Expr z) {
    List<Loop> loops = Statements.countedLoops(program.body());
    int index = loops.size() == 1 ? program.body().indexOf(loops.get(0)) : -1;
    if (index < 0) {
      return false;
    }
    Loop loop = loops.get(0);
    List<Statement> after = program.body().subList(index + 1, program.body().size());
    return Statements.flatten(loop.body()).stream().noneMatch(inner -> inner instanceof Loop)
        && !Statements.assigned(after).contains(Variable.COUNT)
        && after.stream().noneMatch(new LimitIndependence(loop, z)::usesState);
  }

  private boolean usesState(Statement statement) {
    if (statement instanceof If branch) {
      boolean needsFinish = branch.condition().equals(loop.until());
      return (!needsFinish && (usesState(branch.condition()) || usesState(branch.then())))
          || usesState(branch.otherwise());
    }
    if (statement instanceof Assign assign) {
      return !isDefaultReport(assign) && usesState(assign.value());
    }
    return Statements.read(List.of(statement)).stream().anyMatch(state::contains);
  }

  private boolean usesState(List<Statement> statements) {
    return statements.stream().anyMatch(this::usesState);
  }

  private boolean isDefaultReport(Assign assign) {
    Expr value = assign.value();
    return assign.target().equals(Variable.VALUE)
        && z.equals(value.op() == Op.SELECT ? value.arg(2) : value);
  }

  private boolean usesState(Expr expr) {
    Set<Expr> seen = new HashSet<>();
    List<Expr> pending = new ArrayList<>(List.of(expr));
    while (!pending.isEmpty()) {
      Expr node = pending.remove(pending.size() - 1);
      if (node.op() == Op.READ && state.contains(node.variable())) {
        return true;
      }
      if (node.op() != Op.ESCAPES && node.op() != Op.WITHIN && seen.add(node)) {
        pending.addAll(node.args());
      }
    }
    return false;
  }
}
