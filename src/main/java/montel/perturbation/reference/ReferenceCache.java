package montel.perturbation.reference;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/** Retains the newest references, within a number and a memory. */
public final class ReferenceCache {
  private final List<ReferenceOrbit> references = new ArrayList<>();
  private final int maxReferences;
  private final long maxBytes;

  public ReferenceCache(int maxReferences, long maxBytes) {
    this.maxReferences = maxReferences;
    this.maxBytes = maxBytes;
  }

  /** From the newest. Whoever keeps one across another call must retain it. */
  public List<ReferenceOrbit> references() {
    return List.copyOf(references);
  }

  /** Makes a reference the newest, which is always kept. */
  public void put(ReferenceOrbit reference) {
    if (!references.remove(reference)) {
      reference.retain();
    }
    references.add(0, reference);
    while (references.size() > maxReferences || (references.size() > 1 && bytes() > maxBytes)) {
      references.remove(references.size() - 1).release();
    }
  }

  public void removeIf(Predicate<ReferenceOrbit> test) {
    for (ReferenceOrbit reference : references()) {
      if (test.test(reference)) {
        references.remove(reference);
        reference.release();
      }
    }
  }

  private long bytes() {
    return references.stream().mapToLong(ReferenceOrbit::bytes).sum();
  }
}
