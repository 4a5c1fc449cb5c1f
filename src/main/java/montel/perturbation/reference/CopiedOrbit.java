package montel.perturbation.reference;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import montel.perturbation.codegen.Uniforms;

/**
 * Tables that another thread computes. It says what it has, and a {@link Delivery} adds to that.
 */
final class CopiedOrbit implements OrbitData {
  private final ReferenceOrbit reference;
  private final List<MemoryBlock> blocks = new ArrayList<>();
  private final Map<Integer, Double> uniforms = new HashMap<>();
  private int limit;
  private boolean wantsMoreRows;

  /** The owner's {@link ComputedOrbit#edition}, and what it has said of that. */
  private int edition;

  private int iterations;
  private boolean isReady;
  private int limitOfOwner;
  private boolean isAtLimit;
  private boolean isCut;
  private boolean isOutOfMemory;

  CopiedOrbit(ReferenceOrbit reference, int limit) {
    this.reference = reference;
    this.limit = limit;
  }

  void writeRequest(Packet request) {
    request.put(edition).put(limit).putTruth(wantsMoreRows).put(blocks.size());
    blocks.forEach(block -> request.put(block.size()));
  }

  void take(Packet answer) {
    int newEdition = answer.get();
    if (newEdition != edition) {
      edition = newEdition;
      blocks.forEach(block -> block.truncate(0));
    }
    wantsMoreRows = false;
    iterations = answer.get();
    for (int i = 0, count = answer.get(); i < count; i++) {
      if (i == blocks.size()) {
        blocks.add(new MemoryBlock(reference.host, i % 2 == 0));
      }
      int offset = answer.get();
      int bytes = answer.get();
      if (offset != blocks.get(i).size()) {
        // It answers a request of a reference that this one has replaced.
        return;
      }
      answer.getMemory(reference.host, blocks.get(i).append(bytes), bytes);
    }
    if (answer.getTruth()) {
      finish(answer);
    }
  }

  private void finish(Packet answer) {
    limitOfOwner = answer.get();
    isAtLimit = answer.getTruth();
    isCut = answer.getTruth();
    isOutOfMemory = answer.getTruth();
    uniforms.clear();
    for (int count = answer.get(); count > 0; count--) {
      uniforms.put(answer.get(), answer.getDouble());
    }
    for (int rows = 0; rows < blocks.size(); rows += 2) {
      for (int count = answer.get(); count > 0; count--) {
        reference.host.writeDouble(blocks.get(rows).address() + answer.get(), answer.getDouble());
      }
    }
    isReady = !isShort();
  }

  private boolean isShort() {
    return isAtLimit && limitOfOwner < limit;
  }

  @Override
  public boolean isReady() {
    return isReady;
  }

  @Override
  public boolean extend(int newLimit, boolean pastCut) {
    limit = Math.max(limit, newLimit);
    if (!isReady || !(isShort() || (isCut && pastCut))) {
      return false;
    }
    wantsMoreRows = pastCut;
    isReady = false;
    return true;
  }

  @Override
  public void describe(Uniforms into) {
    into.byPlace.putAll(uniforms);
  }

  @Override
  public List<MemoryBlock> blocks() {
    return blocks;
  }

  @Override
  public int iterations() {
    return iterations;
  }

  @Override
  public boolean isOutOfMemory() {
    return isOutOfMemory;
  }

  @Override
  public void free() {
    blocks.forEach(MemoryBlock::free);
    blocks.clear();
  }
}
