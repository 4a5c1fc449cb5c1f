package montel.colour;

import montel.scene.Samples;

/** A scale that runs from 0 to 1, as a table of weights for {@link Rgb#mix}. */
final class Shading {
  /** The table has 2⁷ entries to each doubling. */
  private static final int RESOLUTION_BITS = 7;

  final ColourScale scale;
  private final int max;
  private int[] weights = {};

  /** The weight runs from 0 to most. */
  Shading(ColourScale scale, int max) {
    this.scale = scale;
    this.max = max;
  }

  int weight(Samples samples, int i) {
    return weight(table(), scale.onePlusX(samples, i));
  }

  /** For a loop that keeps the {@link #table} at hand. */
  static int weight(int[] table, float onePlusX) {
    int entry = LookupTable.bits(onePlusX) >> LookupTable.MANTISSA - RESOLUTION_BITS;
    return table[entry >= 0 && entry < table.length ? entry : onePlusX > 1 ? table.length - 1 : 0];
  }

  int[] table() {
    if (weights.length == 0) {
      weights = new int[LookupTable.DOUBLINGS << RESOLUTION_BITS];
      for (int entry = 0; entry < weights.length; entry++) {
        weights[entry] = (int) (scale.table.atEntry(entry, RESOLUTION_BITS) * max);
      }
    }
    return weights;
  }
}
