package montel.ir.bounds;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import montel.ir.Expr;
import montel.ir.GraphPass;
import montel.ir.Node;
import montel.ir.Op;
import montel.ir.Program;
import montel.ir.Statement;
import montel.ir.Statement.Assign;
import montel.ir.Statements;
import montel.ir.Variable;

/**
 * Finds the variables that doubles hold exactly, such as counters and flags. They differ between
 * pixels only by jumps, so they have neither a tangent nor a rounding error.
 */
public final class DiscreteVariables extends GraphPass<Boolean> {
  private final Set<Variable> candidates;

  private DiscreteVariables(Set<Variable> candidates) {
    this.candidates = candidates;
  }

  public static Set<Variable> of(Program program) {
    List<Assign> assignments = new ArrayList<>();
    for (Statement statement : Statements.flatten(program.body())) {
      if (statement instanceof Assign assign) {
        assignments.add(assign);
      }
    }
    return of(assignments, Set.of(Variable.COUNT, Variable.ITERATIONS));
  }

  /** Given all the assignments of a program, and the whole numbers that it gets from elsewhere. */
  public static Set<Variable> of(List<Assign> assignments, Set<Variable> wholeNumbers) {
    Set<Variable> discrete = new HashSet<>(wholeNumbers);
    assignments.forEach(assign -> discrete.add(assign.target()));
    for (boolean shrank = true; shrank; ) {
      shrank = false;
      DiscreteVariables isExact = new DiscreteVariables(discrete);
      for (Assign assign : assignments) {
        shrank |=
            discrete.contains(assign.target())
                && (!isExact.of(assign.value()) || compounds(assign, assignments))
                && discrete.remove(assign.target());
      }
    }
    return discrete;
  }

  /** Whether the target can grow geometrically, as a sum of two terms that both depend on it. */
  private static boolean compounds(Assign assign, List<Assign> assignments) {
    List<Statement> all = List.copyOf(assignments);
    return Node.postOrder(List.of(assign.value())).stream()
        .filter(node -> node.op() == Op.ADD || node.op() == Op.SUB)
        .anyMatch(
            sum ->
                sum.args().stream()
                    .allMatch(
                        term ->
                            term.op() != Op.SELECT
                                && Statements.feeding(Set.copyOf(term.reads()), all)
                                    .contains(assign.target())));
  }

  @Override
  protected Boolean derive(Expr node) {
    return switch (node.op()) {
      case NUMBER -> node.number().scale() <= 2 && isShortQuarter(node.number().doubleValue());
      case READ -> candidates.contains(node.variable());
      case TRUNC -> true;
      case NEG, RE -> of(node.arg(0));
      case ADD, SUB -> of(node.arg(0)) && of(node.arg(1));
      case MUL -> isSign(node.arg(0)) ? of(node.arg(1)) : isSign(node.arg(1)) && of(node.arg(0));
      case SELECT -> of(node.arg(1)) && of(node.arg(2));
      default -> false;
    };
  }

  /** Such a number can be added 2³¹ times, the highest limit, within a double's 53 bits. */
  private static boolean isShortQuarter(double value) {
    return value % 0.25 == 0 && Math.abs(value) < 0x1p20;
  }

  /** Any other factor, applied again and again, would outgrow those bits. */
  private static boolean isSign(Expr factor) {
    Expr size = factor.op() == Op.NEG ? factor.arg(0) : factor;
    return size.op() == Op.NUMBER && Math.abs(size.number().doubleValue()) == 1;
  }
}
