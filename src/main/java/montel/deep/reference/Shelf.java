package montel.deep.reference;

import java.util.ArrayList;
import java.util.List;

/** Keeps references alive, oldest first, within a number and a memory. */
public final class Shelf {
  private final List<Reference> references = new ArrayList<>();
  private final int mostReferences;
  private final long mostBytes;

  public Shelf(int mostReferences, long mostBytes) {
    this.mostReferences = mostReferences;
    this.mostBytes = mostBytes;
  }

  public List<Reference> references() {
    return List.copyOf(references);
  }

  /** Makes a reference the newest, which is always kept. */
  public void put(Reference reference) {
    if (!references.remove(reference)) {
      reference.retain();
    }
    references.add(reference);
    while (references.size() > mostReferences || (references.size() > 1 && bytes() > mostBytes)) {
      references.remove(0).release();
    }
  }

  public void clear() {
    references.forEach(Reference::release);
    references.clear();
  }

  private long bytes() {
    long total = 0;
    for (Reference reference : references) {
      total += reference.bytes();
    }
    return total;
  }
}
