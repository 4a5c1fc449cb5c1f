package montel.colour;

import montel.scene.Samples;

/** The rules for pixels that finish with neither a flag nor an attractor. */
final class ExteriorShaders {
  /** Equalised colours stop short of a whole turn, so that the two ends differ. */
  private static final double EQUALISED_TURNS = 0.85;

  /** How far round the palette the glow of a filament goes. */
  private static final double GLOW_TURNS = 0.72;

  /** With the counts spread wider than this, each band takes in several of them. */
  private static final double MAX_BANDS = 128;

  /** The estimate of the distance, in pixel widths, at which the boundary's ink ends. */
  private static final float INK_REACH = 0.4f;

  private ExteriorShaders() {}

  static Shader of(ColourSettings look) {
    return switch (look.colouring()) {
      case SMOOTH -> smooth(look);
      case BANDS -> bands(look);
      case HUE -> hue(look);
      case VALUE -> ValueShader.of(look);
      case BOUNDARY -> (samples, i) -> Rgb.WHITE;
    };
  }

  /** Draws the boundary over another rule, in black with a soft edge. */
  static int inked(int rgb, Samples samples, int i) {
    float distance = samples.shades[i] / INK_REACH;
    return distance >= 0 && distance < 1
        ? Rgb.between(Rgb.BLACK, rgb, distance * distance * (3 - 2 * distance))
        : rgb;
  }

  private static Shader smooth(ColourSettings look) {
    if (look.isByDistance()) {
      return new GradientShader(look.depth(false), look.palette(), GLOW_TURNS, look.offset());
    }
    if (look.isEqualised()) {
      return new GradientShader(
          look.depth(false), look.palette(), EQUALISED_TURNS * look.density(), look.offset());
    }
    Scale scale =
        look.transfer() == Transfer.AUTO
            ? Scale.fitted(look.survey())
            : Scale.byCount(0, LookupTable.of(look.transfer()::turns));
    return new GradientShader(scale, look.palette(), look.density(), look.offset());
  }

  private static Shader bands(ColourSettings look) {
    int[] colours = new int[look.bands()];
    for (int i = 0; i < colours.length; i++) {
      double turns = look.offset() + 0.1 + (double) i / colours.length;
      colours[i] = look.palette().table()[(int) (turns * Palette.STEPS) & Palette.STEPS - 1];
    }
    double width = 1;
    while (look.survey().spread(0.8) > MAX_BANDS * width) {
      width *= 4;
    }
    double rate = Math.min(1, look.density() / width);
    return (samples, i) -> colours[(int) (samples.counts[i] * rate) % colours.length];
  }

  private static Shader hue(ColourSettings look) {
    int pure = Rgb.ofHsv(look.hue() / 360, 0.82, 0.9);
    int dark = Rgb.between(pure, Rgb.BLACK, 0.8);
    int light = Rgb.between(pure, Rgb.WHITE, 0.93);
    Shading shading = new Shading(look.depth(false), 2 * Rgb.FULL);
    return (samples, i) -> {
      int weight = shading.weight(samples, i);
      return weight < Rgb.FULL
          ? Rgb.mix(dark, pure, weight)
          : Rgb.mix(pure, light, weight - Rgb.FULL);
    };
  }
}
