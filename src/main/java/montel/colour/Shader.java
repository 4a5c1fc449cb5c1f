package montel.colour;

import java.util.List;
import montel.scene.Samples;

/** One rule for colouring a sample. */
interface Shader {
  /** The colour of the sample with this index, as 0xRRGGBB. */
  int rgb(Samples samples, int i);

  /**
   * Paints samples in one tight loop, for as long as it can, and returns where it stopped. That may
   * be at once: {@link #rgb} serves for any sample that it leaves.
   *
   * @param shift from a sample's index to its pixel's
   * @param interior the pixel for count 0
   */
  default int paint(Samples samples, int from, int end, int[] pixels, int shift, int interior) {
    return from;
  }

  /** The key to the shader's colours, if it has one. */
  default List<Legend> legends() {
    return List.of();
  }
}
