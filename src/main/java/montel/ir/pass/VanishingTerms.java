package montel.ir.pass;

import java.util.Collections;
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
import montel.ir.Statements;
import montel.ir.Variable;

/**
 * Drops the poles of terms that an input of exactly zero makes vanish. With c = 0, z² + c/z² is the
 * map z², but an orbit that tends to 0 would end in 0/0, at an iteration that depends on the range
 * of the numbers.
 */
public final class VanishingTerms extends GraphPass<Boolean> {
  private final Set<Variable> zeros;

  /** The variables that may vanish along with the input, as sin c does. The orbit's own do not. */
  private final Set<Variable> dependants;

  private VanishingTerms(Set<Variable> zeros, Set<Variable> dependants) {
    this.zeros = zeros;
    this.dependants = dependants;
  }

  public static Program drop(Program program, Variable zeroInput) {
    // Variables start at zero, so one that is only ever assigned zero stays so.
    Set<Variable> zeros = new HashSet<>(Statements.assigned(program.body()));
    zeros.remove(Variable.COUNT);
    zeros.add(zeroInput);
    List<Statement> statements = Statements.flatten(program.body());
    Set<Variable> dependants = dependants(statements, zeroInput);
    for (boolean shrank = true; shrank; ) {
      shrank = false;
      VanishingTerms isZero = new VanishingTerms(zeros, dependants);
      for (Statement statement : statements) {
        shrank |=
            statement instanceof Statement.Assign assign
                && !isZero.of(assign.value())
                && zeros.remove(assign.target());
      }
    }
    Program dropped =
        new Program(
            Statements.mapExpressions(
                program.body(), new VanishingTerms(zeros, dependants)::withoutPoles));
    return dropped.equals(program) ? program : dropped;
  }

  private static Set<Variable> dependants(List<Statement> statements, Variable input) {
    Set<Variable> orbit = new HashSet<>();
    for (Statement statement : statements) {
      if (statement instanceof Statement.Assign assign
          && assign.value().reads().contains(Variable.POINT)) {
        orbit.add(assign.target());
      }
    }
    Set<Variable> dependants = new HashSet<>(Set.of(input));
    for (boolean grew = true; grew; ) {
      grew = false;
      for (Statement statement : statements) {
        grew |=
            statement instanceof Statement.Assign assign
                && !orbit.contains(assign.target())
                && !Collections.disjoint(dependants, assign.value().reads())
                && dependants.add(assign.target());
      }
    }
    return dependants;
  }

  /** Whether a factor or divisor could make up for a zero, as in c/sin c. */
  private boolean mayCancel(Expr other) {
    return !Collections.disjoint(dependants, other.reads());
  }

  /** Such a term gives way to its zero operand, in its own type. */
  private Expr withoutPoles(Expr formula) {
    Map<Expr, Expr> rebuilt = new HashMap<>();
    for (Expr node : Node.postOrder(List.of(formula))) {
      Expr result =
          node.withArgs(node.args().stream().map(arg -> rebuilt.getOrDefault(arg, arg)).toList());
      if ((node.op() == Op.DIV || node.op() == Op.MUL) && of(node)) {
        int zero = of(node.arg(0)) ? 0 : 1;
        if (node.op() == Op.DIV || isReciprocal(node.arg(1 - zero))) {
          Expr operand = result.arg(zero);
          result = operand.type() == node.type() ? operand : Expr.pair(operand, Expr.ZERO);
        }
      }
      rebuilt.put(node, result);
    }
    return rebuilt.getOrDefault(formula, formula);
  }

  private static boolean isReciprocal(Expr factor) {
    return factor.op() == Op.DIV || (factor.op() == Op.POWER && factor.exponent() < 0);
  }

  /** Whether a node vanishes. A literal zero does not count: 0/0 may be written on purpose. */
  @Override
  protected Boolean derive(Expr node) {
    return switch (node.op()) {
      case READ -> zeros.contains(node.variable());
      case NEG, CONJ, RE, IM -> of(node.arg(0));
      case POWER -> node.exponent() > 0 && of(node.arg(0));
      case MUL ->
          of(node.arg(0))
              ? of(node.arg(1)) || !mayCancel(node.arg(1))
              : of(node.arg(1)) && !mayCancel(node.arg(0));
      case DIV -> of(node.arg(0)) && !of(node.arg(1)) && !mayCancel(node.arg(1));
      default -> false;
    };
  }
}
