package montel.perturbation.reference;

import java.util.ArrayList;
import java.util.List;

/** Keeps references alive, oldest first, within a number and a memory. */
public final class ReferenceCache {
  private final List<ReferenceOrbit> references = new ArrayList<>();
  private final int mostReferences;
  private final long mostBytes;

  public ReferenceCache(int mostReferences, long mostBytes) {
    this.mostReferences = mostReferences;
    this.mostBytes = mostBytes;
  }

  public List<ReferenceOrbit> references() {
    return List.copyOf(references);
  }

  /** Makes a reference the newest, which is always kept. */
  public void put(ReferenceOrbit reference) {
    if (!references.remove(reference)) {
      reference.retain();
    }
    references.add(reference);
    while (references.size() > mostReferences || (references.size() > 1 && bytes() > mostBytes)) {
      references.remove(0).release();
    }
  }

  public void clear() {
    references.forEach(ReferenceOrbit::release);
    references.clear();
  }

  private long bytes() {
    long total = 0;
    for (ReferenceOrbit reference : references) {
      total += reference.bytes();
    }
    return total;
  }
}
