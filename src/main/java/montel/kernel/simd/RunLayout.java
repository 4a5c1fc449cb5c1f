package montel.kernel.simd;

import java.util.Collection;
import java.util.IdentityHashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * Where things lie in the memory of a run, as offsets from its start: each stack's height, the
 * stacks with one column of doubles per slot, then the pool of uniform values.
 */
final class RunLayout {
  /** The most records at once: more would not stay in the processor's cache. */
  private static final int MAX_RECORDS = 512;

  /** Enough for a whole group of the widest stage. */
  private static final int MIN_RECORDS = 32;

  /** A kernel with many slots holds fewer records, so that its stacks stay near this size. */
  private static final int WANTED_BYTES = 4 << 20;

  /** A whole group is stored above a stack's top before the holes in it are closed. */
  private static final int SPARE_RECORDS = 40;

  final Map<Vec, Integer> pool = new LinkedHashMap<>();
  final Map<Vec, Integer> tables = new LinkedHashMap<>();

  /** The most records in the kernel at once. */
  final int capacity;

  /** A column that nothing reads. */
  final int unread;

  private final Map<Stage, Stack> stacks = new IdentityHashMap<>();
  private int size;

  /**
   * A stack's slots, its first column, the bytes from one column to the next, and its height's
   * place.
   */
  record Stack(List<Vec> slots, int start, int stride, int height) {
    int column(int index) {
      return start + index * stride;
    }
  }

  RunLayout(StageGraph graph, Map<Stage, Liveness> liveness) {
    int columns = 1;
    for (Liveness stage : liveness.values()) {
      columns += stage.columns.size();
    }
    capacity = Math.max(MIN_RECORDS, Math.min(MAX_RECORDS, WANTED_BYTES / 8 / columns & -8));
    int stride = 8 * (capacity + SPARE_RECORDS);
    unread = reserve(stride);
    int heights = reserve(4 * graph.stages.size());
    for (Stage stage : graph.stages) {
      List<Vec> slots = List.copyOf(Objects.requireNonNull(liveness.get(stage)).columns);
      stacks.put(stage, new Stack(slots, reserve(slots.size() * stride), stride, heights));
      heights += 4;
    }
  }

  Collection<Stack> stacks() {
    return stacks.values();
  }

  Stack stack(Stage stage) {
    return Objects.requireNonNull(stacks.get(stage));
  }

  /** The place of a uniform value, both of its lanes. */
  int pooled(Vec value) {
    Integer offset = pool.get(value);
    if (offset == null) {
      offset = reserve(16);
      pool.put(value, offset);
      if (value.form() == Vec.Form.TABLE) {
        tables.put(value, reserve(8 * ((double[]) value.payload()).length));
      }
    }
    return offset;
  }

  int size() {
    return size;
  }

  private int reserve(int bytes) {
    int offset = size;
    size += (bytes + 15) & -16;
    return offset;
  }
}
