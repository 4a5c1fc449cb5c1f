package montel.ir.bounds;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import montel.ir.Expr;
import montel.ir.Type;
import montel.ir.Variable;
import montel.ir.analysis.Holomorphy;

/**
 * A loop-free stretch of a program, such as one iteration, as a map from old values to new ones.
 * Its formulas are in {@link Primitives primitive} operations and in terms of the old values.
 *
 * @param conditions what else it evaluates, such as a loop's test
 * @param isSmooth whether a variable has a tangent and an error; inputs and counters have neither
 */
public record Transition(
    Map<Variable, Expr> updates, List<Expr> conditions, Predicate<Variable> isSmooth) {
  public List<Expr> roots() {
    List<Expr> roots = new ArrayList<>(updates.values());
    roots.addAll(conditions);
    return roots;
  }

  /** A variable's new value. */
  public Expr update(Variable variable) {
    return updates.getOrDefault(variable, variable.read());
  }

  /** With only the updates of these variables, and with or without the conditions. */
  public Transition restrictedTo(Set<Variable> variables, boolean keepsConditions) {
    Map<Variable, Expr> kept = new LinkedHashMap<>(updates);
    kept.keySet().retainAll(variables);
    return new Transition(kept, keepsConditions ? conditions : List.of(), isSmooth);
  }

  /** The smooth variables that it assigns. */
  public List<Variable> outputs() {
    return updates.keySet().stream().filter(isSmooth).toList();
  }

  /** The smooth variables that an expression reads. */
  public List<Variable> inputsOf(Expr expr) {
    return expr.reads().stream().filter(isSmooth).toList();
  }

  /** Whether a formula's derivative is complex-linear, so that one direction gives all others. */
  public boolean isHolomorphic(Expr formula) {
    Holomorphy analysis = new Holomorphy(this::regularity);
    return analysis.of(formula) != Holomorphy.Regularity.NOT_HOLOMORPHIC;
  }

  public boolean isHolomorphic() {
    return outputs().stream().allMatch(v -> v.type() == Type.COMPLEX && isHolomorphic(update(v)));
  }

  private Holomorphy.Regularity regularity(Variable variable) {
    if (!isSmooth.test(variable)) {
      return Holomorphy.Regularity.CONSTANT;
    }
    return variable.type() == Type.REAL
        ? Holomorphy.Regularity.NOT_HOLOMORPHIC
        : Holomorphy.Regularity.ENTIRE;
  }
}
