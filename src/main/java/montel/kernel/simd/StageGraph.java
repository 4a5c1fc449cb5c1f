package montel.kernel.simd;

import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;

/**
 * A graph of {@link Stage}s through which records flow, from the first stage to a sink. All of a
 * record's state is on some stack between calls, so any program can be paused at any time.
 */
public final class StageGraph {
  final List<Stage> stages = new ArrayList<>();
  final Map<Stage, List<Vec>> sinks = new IdentityHashMap<>();

  /** Adds a stage. When the kernel drains, earlier stages run their partial groups first. */
  public Stage stage(String name) {
    Stage stage = new Stage(name);
    stages.add(stage);
    return stage;
  }

  /** Adds a stack that only Java fills or empties, with exactly these slots. */
  public Stage sink(String name, List<Vec> slots) {
    Stage sink = stage(name);
    sinks.put(sink, slots);
    return sink;
  }
}
