package montel.colour;

import java.util.List;
import montel.kernel.Samples;

/** Pixels that converge: their attractor's colour, darker the longer they take. */
final class Basins implements Shader {
  /** What shaded colours tend to: a blue-black, which keeps them from turning muddy. */
  static final int SHADOW = 0x0C0820;

  private static final int MOST_SHADE = 244;

  private final Attractors attractors;
  private final Shading shading;

  Basins(Look look) {
    shading = new Shading(look.depth(true), MOST_SHADE);
    attractors = look.attractors();
    Samples surveyed = look.survey().finished;
    for (int i = 0; i < surveyed.size(); i++) {
      if (surveyed.tags[i] == Samples.SETTLED) {
        attractors.survey(surveyed.re[i], surveyed.im[i], 0);
      }
    }
    attractors.settle();
  }

  @Override
  public int rgb(Samples samples, int i) {
    int colour = attractors.rgb(samples.re[i], samples.im[i], 0);
    return Rgb.mix(colour, SHADOW, shading.weight(samples, i));
  }

  @Override
  public List<Legend> legends() {
    return attractors.legends("Attractors");
  }
}
