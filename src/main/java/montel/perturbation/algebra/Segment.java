package montel.perturbation.algebra;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import montel.ir.Expr;
import montel.ir.Node;
import montel.ir.Op;
import montel.ir.Type;
import montel.ir.Variable;

/**
 * A stretch of a program as one map from old values to new ones. A loop leaves its variables as
 * they were before its last pass, and the leg after it makes that pass again. So what only the last
 * pass needs, such as the value before it, is no part of the loop's state.
 *
 * @param updates the new values, all in terms of the old ones
 * @param until whether a pass from the old values is the last
 */
public record Segment(Kind kind, Map<Variable, Expr> updates, Expr until) {
  /** What a loop leaves for the next leg: its passes, or 0 if it made them in vain. */
  public static final Variable OUTCOME = Variable.local("#outcome", Type.REAL);

  /** How often the map is applied. */
  public enum Kind {
    ONCE,
    /** Until the condition holds, at most as often as the scene's limit. */
    LIMITED,
    /** Until the condition holds: flattened loops keep to the limit themselves. */
    UNLIMITED
  }

  /** Whether the variable may differ from pixel to pixel. */
  public static boolean isCarried(Variable variable) {
    return !variable.isInput() || variable.equals(Variable.POINT);
  }

  public boolean isLoop() {
    return kind != Kind.ONCE;
  }

  /** The new values, then the condition. */
  public List<Expr> roots() {
    List<Expr> roots = new ArrayList<>(updates.values());
    roots.add(until);
    return roots;
  }

  /** The carried variables that the leg reads, and for a loop those that it updates too. */
  public List<Variable> carried() {
    List<Variable> carried = new ArrayList<>(isLoop() ? updates.keySet() : List.of());
    for (Expr node : Node.postOrder(roots())) {
      if (node.op() == Op.READ
          && isCarried(node.variable())
          && !carried.contains(node.variable())) {
        carried.add(node.variable());
      }
    }
    return carried;
  }

  /** A variable's new value. */
  public Expr update(Variable variable) {
    return updates.getOrDefault(variable, variable.read());
  }

  public List<Variable> state() {
    return List.copyOf(updates.keySet());
  }

  /** The carried variables that the leg reads and leaves alone. */
  public List<Variable> invariants() {
    List<Variable> invariants = carried();
    invariants.removeAll(updates.keySet());
    return invariants;
  }

  Segment map(UnaryOperator<Expr> change) {
    Map<Variable, Expr> changed = new LinkedHashMap<>();
    updates.forEach((variable, value) -> changed.put(variable, change.apply(value)));
    return new Segment(kind, changed, change.apply(until));
  }
}
