package montel.perturbation.algebra;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import montel.ir.Expr;
import montel.ir.Node;
import montel.ir.Op;
import montel.ir.Type;
import montel.ir.Variable;

/**
 * A stretch of a program as one map from old values to new ones. A loop leaves its variables as
 * they were before its last iteration, and the next segment makes that iteration again. So what
 * only the last iteration needs, such as the value before it, is no part of the loop's state.
 *
 * @param updates the new values, all in terms of the old ones
 * @param until whether an iteration from the old values is the last
 * @param decisive those of the assigned variables, and {@link #OUTCOME}, that bear on the count or
 *     the flag. The others only colour a pixel
 * @param onlyEscapeMatters whether the result is the same wherever an endless orbit ends
 */
public record Segment(
    Kind kind,
    Map<Variable, Expr> updates,
    Expr until,
    Set<Variable> decisive,
    boolean onlyEscapeMatters) {
  /**
   * What a loop leaves for the next segment: its iterations if its condition held; else −1 if an
   * attracting cycle was shown; else 0.
   */
  public static final Variable OUTCOME = Variable.local("#outcome", Type.REAL);

  public static final Segment EMPTY = once(Map.of());

  /** How often the map is applied. */
  public enum Kind {
    ONCE,
    /** Until the condition holds, at most as often as the scene's limit. */
    LIMITED,
    /** Until the condition holds: flattened loops keep to the limit themselves. */
    UNLIMITED
  }

  static Segment once(Map<Variable, Expr> updates) {
    return new Segment(Kind.ONCE, updates, Expr.TRUE, Set.of(), false);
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

  /** The carried variables that the segment reads, and for a loop those that it updates too. */
  public List<Variable> carried() {
    Set<Variable> carried = new LinkedHashSet<>(isLoop() ? updates.keySet() : List.of());
    for (Expr node : Node.postOrder(roots())) {
      if (node.op() == Op.READ && isCarried(node.variable())) {
        carried.add(node.variable());
      }
    }
    return new ArrayList<>(carried);
  }

  /** A variable's new value. */
  public Expr update(Variable variable) {
    return updates.getOrDefault(variable, variable.read());
  }

  public List<Variable> state() {
    return List.copyOf(updates.keySet());
  }

  /** The carried variables that the segment reads and leaves alone, such as c. */
  public List<Variable> invariants() {
    List<Variable> invariants = carried();
    invariants.removeAll(updates.keySet());
    return invariants;
  }

  Segment map(UnaryOperator<Expr> change) {
    Map<Variable, Expr> changed = new LinkedHashMap<>();
    updates.forEach((variable, value) -> changed.put(variable, change.apply(value)));
    return new Segment(kind, changed, change.apply(until), decisive, onlyEscapeMatters);
  }

  /** With the updates of only these variables. */
  Segment keeping(Predicate<Variable> isKept) {
    Map<Variable, Expr> kept = new LinkedHashMap<>(updates);
    kept.keySet().removeIf(isKept.negate());
    return new Segment(kind, kept, until, decisive, onlyEscapeMatters);
  }

  Segment withDecisive(Set<Variable> variables) {
    return new Segment(kind, updates, until, variables, onlyEscapeMatters);
  }
}
