package montel.colour;

import java.util.List;
import montel.scene.Samples;

/** Pixels that converge: their attractor's colour, darker the longer they take. */
final class BasinShader implements Shader {
  /** What shaded colours tend to: a blue-black, which keeps them from turning muddy. */
  static final int SHADOW = 0x0C0820;

  private static final int MAX_SHADE = 244;

  /** Limits this close have the same colour. */
  private static final float SAME = 1e-4f;

  private final Attractors attractors;
  private final Shading shading;

  BasinShader(ColourSettings settings) {
    shading = new Shading(settings.nearness(true), MAX_SHADE);
    attractors = settings.attractors();
    Samples sampled = settings.statistics().finished;
    for (int i = 0; i < sampled.size(); i++) {
      if (sampled.tags[i] == Samples.CONVERGED) {
        attractors.observe(sampled.re[i], sampled.im[i], 0);
      }
    }
    attractors.assignColours();
  }

  @Override
  public int rgb(Samples samples, int i) {
    int colour = attractors.rgb(samples.re[i], samples.im[i], 0);
    return Rgb.mix(colour, SHADOW, shading.weight(samples, i));
  }

  /** Neighbours mostly share their attractor, so its colour is looked up only when it changes. */
  @Override
  public int paint(Samples samples, int from, int end, int[] pixels, int shift, int interior) {
    int[] weights = shading.table();
    int whole = shading.scale.wholeOrigin;
    float rest = shading.scale.restOfOrigin;
    float re = Float.NaN;
    float im = Float.NaN;
    int colour = 0;
    for (int i = from; i < end; i++) {
      int count = samples.counts[i];
      if (count <= 0 || samples.tags[i] != Samples.CONVERGED) {
        return i;
      }
      float dx = samples.re[i] - re;
      float dy = samples.im[i] - im;
      if (!(dx * dx + dy * dy < SAME * SAME)) {
        re = samples.re[i];
        im = samples.im[i];
        colour = attractors.rgb(re, im, 0);
      }
      int weight = Shading.weight(weights, count - whole + (samples.shades[i] - rest));
      pixels[i + shift] = Rgb.toPixel(Rgb.mix(colour, SHADOW, weight));
    }
    return end;
  }

  @Override
  public List<Legend> legends() {
    return attractors.legends("Attractors");
  }
}
