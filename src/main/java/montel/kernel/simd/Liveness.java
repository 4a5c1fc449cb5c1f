package montel.kernel.simd;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import montel.base.InputException;
import montel.ir.Node;

/**
 * Live-variable analysis, backwards over the graph to a fixed point: the slots that one stage must
 * carry and assign because something reads them later.
 */
final class Liveness {
  /** The most slots of all the stacks together: the code that moves records grows with them. */
  private static final int MAX_COLUMNS = 30_000;

  /** The slots that its stack holds. */
  final Set<Vec> columns = new LinkedHashSet<>();

  /** The slots whose assignment on entering matters. */
  final Set<Vec> entered = new LinkedHashSet<>();

  /** The slots whose assignment in the step matters. */
  final Set<Vec> stepped = new LinkedHashSet<>();

  private final Stage stage;
  private final Set<Vec> seenOnEntering = new HashSet<>();
  private final Set<Vec> seenInStep = new HashSet<>();
  private final Set<Vec> seenInRoutes = new HashSet<>();

  private Liveness(Stage stage) {
    this.stage = stage;
  }

  static Map<Stage, Liveness> of(StageGraph graph) {
    Map<Stage, Liveness> all = new IdentityHashMap<>();
    for (Stage stage : graph.stages) {
      Liveness liveness = new Liveness(stage);
      liveness.columns.addAll(graph.sinks.getOrDefault(stage, List.of()));
      all.put(stage, liveness);
    }
    for (boolean grew = true; grew; ) {
      grew = false;
      int columns = 0;
      for (int i = graph.stages.size() - 1; i >= 0; i--) {
        Liveness liveness = Objects.requireNonNull(all.get(graph.stages.get(i)));
        grew |= liveness.grow(all);
        columns += liveness.columns.size();
        if (columns > MAX_COLUMNS) {
          throw new InputException(
              "The script carries too many variables through too many loops: it is past the limit of what can be compiled.");
        }
      }
    }
    return all;
  }

  /** How many distinct values the stage reads or computes for one vector. */
  int values() {
    return seenOnEntering.size() + seenInStep.size() + seenInRoutes.size();
  }

  private boolean grow(Map<Stage, Liveness> all) {
    int before = columns.size();
    List<Vec> routed = new ArrayList<>(List.of(stage.again));
    for (Stage.Route route : stage.routes) {
      routed.add(route.mask());
      for (Vec column : Objects.requireNonNull(all.get(route.target())).columns) {
        routed.add(route.update().getOrDefault(column, column));
      }
    }
    List<Vec> wanted = newSlots(routed, seenInRoutes);
    for (Vec slot : wanted) {
      if (!stage.step.containsKey(slot)) {
        needBeforeStep(slot);
      }
    }
    while (!wanted.isEmpty()) {
      Vec slot = wanted.remove(wanted.size() - 1);
      Vec value = stage.step.get(slot);
      if (value != null && stepped.add(slot)) {
        List<Vec> read = newSlots(List.of(value), seenInStep);
        read.forEach(this::needBeforeStep);
        wanted.addAll(read);
      }
    }
    return columns.size() > before;
  }

  private void needBeforeStep(Vec slot) {
    Vec value = stage.enter.get(slot);
    if (value == null) {
      columns.add(slot);
    } else if (entered.add(slot)) {
      columns.addAll(newSlots(List.of(value), seenOnEntering));
    }
  }

  private static List<Vec> newSlots(List<Vec> roots, Set<Vec> seen) {
    List<Vec> slots = new ArrayList<>();
    for (Vec node : Node.postOrder(roots, seen)) {
      seen.add(node);
      if (node.isSlot()) {
        slots.add(node);
      }
    }
    return slots;
  }
}
