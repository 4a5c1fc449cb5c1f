package montel.ir.pass;

import java.util.ArrayList;
import java.util.List;
import montel.ir.Node;
import montel.ir.Op;
import montel.ir.Statement;
import montel.ir.Statement.Repeat;
import montel.ir.Statements;

/** Loop unrolling: writes out short repeats, so that the loop around them is an innermost one. */
public final class Unrolling {
  /**
   * The most IR nodes that unrolling may add to one program, which keeps its kernel quick to
   * compile.
   */
  private static final int BUDGET = 1500;

  private double budget = BUDGET;

  private Unrolling() {}

  public static List<Statement> of(List<Statement> statements) {
    return Statements.rewrite(statements, new Unrolling()::unroll);
  }

  private List<Statement> unroll(Statement statement) {
    if (!(statement instanceof Repeat repeat)
        || repeat.times().op() != Op.NUMBER
        || !Statements.isLoopFree(repeat.body())) {
      return List.of(statement);
    }
    double times = Math.floor(repeat.times().number().doubleValue());
    int size = 1;
    for (Statement inner : Statements.flatten(repeat.body())) {
      size += Node.postOrder(List.of(Statements.expression(inner))).size();
    }
    if (times * size > budget) {
      return List.of(statement);
    }
    budget -= Math.max(0, times) * size;
    List<Statement> copies = new ArrayList<>();
    for (int i = 0; i < times; i++) {
      copies.addAll(repeat.body());
    }
    return copies;
  }
}
