package montel.ir;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import montel.ir.Statement.Assign;
import montel.ir.Statement.If;

/**
 * Symbolic execution of loop-free statements: a loop's body as one map from old values to new ones.
 */
public final class Effect {
  private Effect() {}

  /**
   * The final value of each assigned variable, in terms of the values before the statements, which
   * must be {@link Statements#isLoopFree loop-free}. Branches become SELECT.
   */
  public static Map<Variable, Expr> of(List<Statement> statements) {
    return after(new LinkedHashMap<>(), statements);
  }

  private static Map<Variable, Expr> after(Map<Variable, Expr> before, List<Statement> statements) {
    Map<Variable, Expr> values = new LinkedHashMap<>(before);
    for (Statement statement : statements) {
      if (statement instanceof Assign assign) {
        values.put(assign.target(), assign.value().substitute(values));
        continue;
      }
      If branch = (If) statement;
      Expr condition = branch.condition().substitute(values);
      Map<Variable, Expr> then = after(values, branch.then());
      Map<Variable, Expr> otherwise = after(values, branch.otherwise());
      for (Variable variable : Statements.assigned(List.of(branch))) {
        values.put(
            variable,
            condition.select(
                then.getOrDefault(variable, variable.read()),
                otherwise.getOrDefault(variable, variable.read())));
      }
    }
    return values;
  }
}
