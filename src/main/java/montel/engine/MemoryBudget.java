package montel.engine;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import montel.perturbation.Tiers;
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

  /** For less, a new worker is not worth its start. */
  private static final int MIN_WASTE_MEGABYTES = 16;

  private final List<WorkerLink> workers;
  private final Map<WorkerLink, Integer> held = new HashMap<>();

  /** A worker never gives memory back, so it counts with the most that it has held. */
  private final Map<WorkerLink, Integer> peaks = new HashMap<>();

  MemoryBudget(List<WorkerLink> workers) {
    this.workers = workers;
  }

  /** Returns whether the workers are now past the budget. */
  boolean update(WorkerLink worker, int megabytes) {
    held.put(worker, megabytes);
    peaks.merge(worker, megabytes, Math::max);
    int total = 0;
    for (int peak : peaks.values()) {
      total += peak;
    }
    return total > MEGABYTES;
  }

  /** The worker that keeps the most memory which it has no use for, if that is much. */
  @Nullable WorkerLink mostWasteful(Predicate<WorkerLink> canGo, Predicate<WorkerLink> isIdle) {
    WorkerLink worst = null;
    int most = MIN_WASTE_MEGABYTES;
    for (WorkerLink worker : workers) {
      int waste =
          peaks.getOrDefault(worker, 0) - (isIdle.test(worker) ? 0 : held.getOrDefault(worker, 0));
      if (waste > most && canGo.test(worker)) {
        most = waste;
        worst = worker;
      }
    }
    return worst;
  }

  /** The worker that holds the least. It loses the least, and an owner is ahead of its copies. */
  @Nullable WorkerLink leastHolder(Predicate<WorkerLink> canGo) {
    List<WorkerLink> holders = byMemory();
    holders.removeIf(worker -> !peaks.containsKey(worker) || !canGo.test(worker));
    return holders.isEmpty() ? null : holders.get(holders.size() - 1);
  }

  void lost(WorkerLink worker) {
    held.remove(worker);
    peaks.remove(worker);
  }

  /**
   * The workers for a deep picture. If one holds more than a cache of old references does, that is
   * a long one, which each of them will probably need.
   */
  List<WorkerLink> affordable() {
    List<WorkerLink> sorted = byMemory();
    int most = held.getOrDefault(sorted.get(0), 0);
    return most <= Tiers.MAX_CACHED_BYTES >> 20
        ? workers
        : sorted.subList(0, Math.max(1, Math.min(MEGABYTES / most, sorted.size())));
  }

  private List<WorkerLink> byMemory() {
    List<WorkerLink> sorted = new ArrayList<>(workers);
    sorted.sort((a, b) -> held.getOrDefault(b, 0) - held.getOrDefault(a, 0));
    return sorted;
  }
}
