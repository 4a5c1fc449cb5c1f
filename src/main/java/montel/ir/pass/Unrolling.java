package montel.ir.pass;

import java.util.ArrayList;
import java.util.List;
import montel.ir.Node;
import montel.ir.Op;
import montel.ir.Program;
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

  /**
   * A bound on rounding takes moduli, so it can overstate a formula's errors by a factor for each
   * copy.
   */
  private static final int MAX_COPIES_UNDER_A_BOUND = 8;

  private final int maxCopies;
  private double budget = BUDGET;

  private Unrolling(int maxCopies) {
    this.maxCopies = maxCopies;
  }

  public static List<Statement> of(List<Statement> statements) {
    return Statements.rewrite(statements, new Unrolling(BUDGET)::unroll);
  }

  /** For a program that is to carry an error bound. */
  public static Program forBounds(Program program) {
    return new Program(
        Statements.rewrite(program.body(), new Unrolling(MAX_COPIES_UNDER_A_BOUND)::unroll));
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
    if (times > maxCopies || times * size > budget) {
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
