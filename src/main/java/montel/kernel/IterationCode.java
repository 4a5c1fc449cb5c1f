package montel.kernel;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import montel.ir.Node;
import montel.ir.Statement.Loop;
import montel.ir.Statements;
import montel.kernel.simd.Vec;

/**
 * One or more iterations of an innermost loop, as vector operations on the slots.
 *
 * @param update the new values of the slots that they change
 * @param done whether the loop's condition holds after the last of them
 */
record IterationCode(Map<Vec, Vec> update, Vec done) {
  static IterationCode of(Loop loop, Bindings atHead) {
    Bindings bindings = atHead.copy();
    bindings.run(loop.body());
    Vec done = bindings.real(loop.until());
    return new IterationCode(bindings.store(Statements.assigned(loop.body())), done);
  }

  /** The composition of this and then the next. Nothing is simplified, so no rounding changes. */
  IterationCode then(IterationCode next) {
    Map<Vec, Vec> replacements = new HashMap<>(update);
    Vec.substitute(next.roots(), replacements);
    Map<Vec, Vec> both = new LinkedHashMap<>();
    next.update.forEach(
        (slot, value) -> both.put(slot, Objects.requireNonNull(replacements.get(value))));
    return new IterationCode(both, Objects.requireNonNull(replacements.get(next.done)));
  }

  /** An update's values, in terms of the slots before an earlier one. */
  static Map<Vec, Vec> after(Map<Vec, Vec> earlier, Map<Vec, Vec> update) {
    return new IterationCode(earlier, Vec.FALSE)
        .then(new IterationCode(update, Vec.FALSE))
        .update();
  }

  /** The changing slots whose values reach the next iteration. */
  List<Vec> state() {
    List<Vec> slots = Node.postOrder(roots());
    slots.retainAll(update.keySet());
    return slots;
  }

  /** How many vector operations it takes, uniform ones aside. */
  int cost() {
    List<Vec> nodes = Node.postOrder(roots());
    nodes.removeIf(node -> node.isUniform() || node.isSlot());
    return nodes.stream().mapToInt(Vec::cost).sum();
  }

  private List<Vec> roots() {
    List<Vec> roots = new ArrayList<>(update.values());
    roots.add(done);
    return roots;
  }
}
