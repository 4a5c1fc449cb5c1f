package montel.perturbation.reference;

import java.util.List;
import montel.perturbation.codegen.Uniforms;

/**
 * An owner's answer to one request of a {@link CopiedOrbit}. It retains the reference until it is
 * written.
 */
public final class Delivery {
  /**
   * Late cells take 12 bytes each in the other half of a packet. The longest usual table has
   * 10,000.
   */
  private static final int MAX_LATE_CELLS = 36_000;

  private static final int MAX_BYTES = Packet.MAX_BYTES / 2;

  /** A slow reference is answered this often too, for its progress and for the watchdog. */
  private static final long MAX_NANOSECONDS = 50_000_000;

  private final ReferenceOrbit reference;
  private final ComputedOrbit orbit;
  private final int edition;

  /** The bytes of each block that the copy has. */
  private final int[] copied;

  private final long start = System.nanoTime();

  Delivery(ReferenceOrbit reference, ComputedOrbit orbit, Packet request) {
    this.reference = reference.retain();
    reference.keepComputing();
    this.orbit = orbit;
    edition = request.get();
    // Another thread may have asked for more rows already.
    reference.extend(request.get(), request.getTruth() && edition == orbit.edition());
    copied = new int[request.get()];
    for (int i = 0; i < copied.length; i++) {
      copied[i] = request.get();
    }
  }

  /** Works on the reference for about a millisecond. Returns true once it is time to answer. */
  public boolean advance() {
    if (orbit.isReady()
        || missingBytes() >= MAX_BYTES
        || System.nanoTime() - start > MAX_NANOSECONDS) {
      return true;
    }
    orbit.step();
    return false;
  }

  /** If not, each thread has to compute the reference for itself. */
  static boolean fits(ComputedOrbit orbit) {
    return orbit.tables().stream().mapToInt(table -> table.lateCells.size()).sum()
        <= MAX_LATE_CELLS;
  }

  private int missingBytes() {
    int missing = 0;
    for (int i = 0; i < 2 * orbit.tables().size(); i++) {
      missing += settled(i) - copied(i);
    }
    return missing;
  }

  private int copied(int block) {
    return block < copied.length && edition == orbit.edition() ? copied[block] : 0;
  }

  private int settled(int block) {
    OrbitTable table = orbit.tables().get(block / 2);
    return block % 2 == 0 ? table.settledBytes() : table.menus.memory.size();
  }

  /** Writes what {@link CopiedOrbit#take} reads. */
  public void write(Packet answer) {
    List<MemoryBlock> blocks = orbit.blocks();
    answer.put(orbit.edition()).put(orbit.iterations()).put(blocks.size());
    int room = MAX_BYTES;
    for (int i = 0; i < blocks.size(); i++) {
      int bytes = Math.min(room, settled(i) - copied(i));
      answer
          .put(copied(i))
          .put(bytes)
          .putMemory(reference.host, blocks.get(i).address() + copied(i), bytes);
      room -= bytes;
    }
    boolean isLast = orbit.isReady() && missingBytes() <= MAX_BYTES && fits(orbit);
    answer.putTruth(isLast);
    if (isLast) {
      writeEnd(answer);
    }
    reference.release();
  }

  private void writeEnd(Packet answer) {
    List<OrbitTable> tables = orbit.tables();
    answer
        .put(orbit.limit())
        .putTruth(tables.stream().anyMatch(OrbitTable::isAtLimit))
        .putTruth(tables.stream().anyMatch(OrbitTable::isCut))
        .putTruth(orbit.isOutOfMemory());
    Uniforms uniforms = reference.kernel.uniforms();
    orbit.describe(uniforms);
    answer.put(uniforms.byPlace.size());
    uniforms.byPlace.forEach((place, value) -> answer.put(place).putDouble(value));
    for (OrbitTable table : tables) {
      answer.put(table.lateCells.size());
      for (int at : table.lateCells) {
        answer.put(at).putDouble(reference.host.readDouble(table.rows.address() + at));
      }
    }
  }
}
