package montel.colour;

import montel.kernel.Samples;

/** A scale that runs from 0 to 1, as a table of weights for {@link Rgb#mix}. */
final class Shading {
  /** The table has 2⁷ entries to each doubling. */
  private static final int FINENESS = 7;

  private final Scale scale;
  private final int most;
  private int[] weights = {};

  /** The weight runs from 0 to most. */
  Shading(Scale scale, int most) {
    this.scale = scale;
    this.most = most;
  }

  int weight(Samples samples, int i) {
    if (weights.length == 0) {
      tabulate();
    }
    float onePlusX = scale.onePlusX(samples, i);
    int entry = onePlusX >= 1 ? Curve.bits(onePlusX) >>> Curve.MANTISSA - FINENESS : 0;
    return weights[entry < weights.length ? entry : weights.length - 1];
  }

  private void tabulate() {
    weights = new int[Curve.DOUBLINGS << FINENESS];
    for (int entry = 0; entry < weights.length; entry++) {
      weights[entry] = (int) (scale.curve.atEntry(entry, FINENESS) * most);
    }
  }
}
