package montel.ir.analysis;

import java.util.List;
import java.util.Set;
import montel.ir.Op;
import montel.ir.Program;
import montel.ir.Statement;
import montel.ir.Statement.Loop;
import montel.ir.Statements;
import montel.ir.Variable;

/** Proves that a loop's orbit can be dropped as soon as it is known never to escape. */
public final class EscapeOnly {
  private EscapeOnly() {}

  /**
   * Whether this top-level loop waits only for escape, and a pixel that never escapes yields count
   * 0 and the flag that it came with, wherever its orbit ends.
   */
  public static boolean holds(Program program, Loop loop) {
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
}
