package montel.engine;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Keeps the references of all workers together within one budget. Each worker needs its own copy of
 * a reference, so a long one is drawn by fewer workers.
 */
final class MemoryBudget {
  /**
   * Two copies of the longest reference. With all else that a page holds, it is about a gigabyte.
   */
  static final int MEGABYTES = 860;

  private final List<WorkerLink> workers;
  private final Map<WorkerLink, Integer> held = new HashMap<>();

  /** A worker never gives memory back, so it counts with the most that it has held. */
  private final Map<WorkerLink, Integer> peaks = new HashMap<>();

  MemoryBudget(List<WorkerLink> workers) {
    this.workers = workers;
  }

  /** Returns a worker that has to be ended for the budget's sake, if one does. */
  @Nullable WorkerLink update(WorkerLink worker, int megabytes) {
    held.put(worker, megabytes);
    peaks.merge(worker, megabytes, Math::max);
    int total = 0;
    for (int peak : peaks.values()) {
      total += peak;
    }
    List<WorkerLink> holders = byMemory();
    holders.retainAll(peaks.keySet());
    // The one that holds the least loses the least, and is not the owner of a growing reference.
    return total > MEGABYTES && holders.size() > 1 ? holders.get(holders.size() - 1) : null;
  }

  void lost(WorkerLink worker) {
    held.remove(worker);
    peaks.remove(worker);
  }

  /** The workers for a deep picture, if each comes to hold as much as any does now. */
  List<WorkerLink> affordable() {
    List<WorkerLink> sorted = byMemory();
    int count = MEGABYTES / Math.max(1, held.getOrDefault(sorted.get(0), 0));
    return sorted.subList(0, Math.max(1, Math.min(count, sorted.size())));
  }

  private List<WorkerLink> byMemory() {
    List<WorkerLink> sorted = new ArrayList<>(workers);
    sorted.sort((a, b) -> held.getOrDefault(b, 0) - held.getOrDefault(a, 0));
    return sorted;
  }
}
