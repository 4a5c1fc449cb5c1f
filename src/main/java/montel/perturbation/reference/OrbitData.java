package montel.perturbation.reference;

import java.util.List;
import montel.perturbation.codegen.Uniforms;

/** A reference's tables, which its thread either computes or copies from another. */
interface OrbitData {
  boolean isReady();

  /**
   * Lets the orbit go on to a higher iteration limit, or past a cut. Returns whether there is
   * anything to add.
   */
  boolean extend(int iterations, boolean pastCut);

  /** Adds what a kernel must know, apart from where the blocks lie. */
  void describe(Uniforms uniforms);

  /** For each loop that has been begun, its rows and then its BLA menus. */
  List<MemoryBlock> blocks();

  /** The iterations made so far, in all loops. */
  int iterations();

  /** Whether it was cut off at {@link ReferenceOrbit#MAX_BYTES}. */
  boolean isOutOfMemory();

  void free();

  default int bytes() {
    int bytes = 0;
    for (MemoryBlock block : blocks()) {
      bytes += block.size();
    }
    return bytes;
  }
}
