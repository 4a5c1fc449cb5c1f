package montel.ir.bounds;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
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
    Map<Variable, List<Variable>> readers = new HashMap<>();
    for (Assign assign : assignments) {
      discrete.add(assign.target());
      for (Variable read : assign.value().reads()) {
        readers.computeIfAbsent(read, none -> new ArrayList<>()).add(assign.target());
      }
    }
    for (Assign assign : assignments) {
      if (discrete.contains(assign.target()) && compounds(assign, readers)) {
        discrete.remove(assign.target());
      }
    }
    for (boolean shrank = true; shrank; ) {
      shrank = false;
      DiscreteVariables isExact = new DiscreteVariables(discrete);
      for (Assign assign : assignments) {
        shrank |=
            discrete.contains(assign.target())
                && !isExact.of(assign.value())
                && discrete.remove(assign.target());
      }
    }
    return discrete;
  }

  /** Whether the target can grow geometrically, as a sum of two terms that both depend on it. */
  private static boolean compounds(Assign assign, Map<Variable, List<Variable>> readers) {
    if (assign.value().args().isEmpty()) {
      return false;
    }
    Set<Variable> dependants = new HashSet<>(Set.of(assign.target()));
    List<Variable> queue = new ArrayList<>(dependants);
    for (int i = 0; i < queue.size(); i++) {
      for (Variable reader : readers.getOrDefault(queue.get(i), List.of())) {
        if (dependants.add(reader)) {
          queue.add(reader);
        }
      }
    }
    Set<Expr> dependent = new HashSet<>();
    for (Expr node : Node.postOrder(List.of(assign.value()))) {
      int terms = 0;
      for (Expr arg : node.args()) {
        if (dependent.contains(arg)) {
          dependent.add(node);
          terms += arg.op() == Op.SELECT ? 0 : 1;
        }
      }
      if (terms == 2 && (node.op() == Op.ADD || node.op() == Op.SUB)) {
        return true;
      }
      if (node.op() == Op.READ && dependants.contains(node.variable())) {
        dependent.add(node);
      }
    }
    return false;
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
