package montel.colour;

import java.util.List;
import montel.kernel.Samples;

/** One rule for colouring a sample. */
interface Shader {
  /** The colour of the sample with this index, as 0xRRGGBB. */
  int rgb(Samples samples, int i);

  /** The key to the rule's colours, if it has one. */
  default List<Legend> legends() {
    return List.of();
  }
}
