package montel.colour;

import montel.scene.Samples;

/** The shaders for pixels that finish with neither a flag nor an attractor. */
final class ExteriorShaders {
  /** Equalised colours stop short of a whole turn, so that the two ends differ. */
  private static final double EQUALISED_TURNS = 0.85;

  /** How far round the palette the glow of a filament goes. */
  private static final double GLOW_TURNS = 0.72;

  /** With the counts spread wider than this, each band takes in several of them. */
  private static final double MAX_BANDS = 128;

  /** The estimate of the distance, in pixel widths, at which the boundary's outline ends. */
  private static final float OUTLINE_WIDTH = 0.4f;

  private ExteriorShaders() {}

  static Shader of(ColourSettings settings) {
    return switch (settings.colouring()) {
      case SMOOTH -> smooth(settings);
      case BANDS -> bands(settings);
      case HUE -> hue(settings);
      case VALUE -> ValueShader.of(settings);
      case BOUNDARY -> (samples, i) -> Rgb.WHITE;
    };
  }

  /** Draws the boundary over a colour, in black with a soft edge. */
  static int outlined(int rgb, Samples samples, int i) {
    float distance = samples.shades[i] / OUTLINE_WIDTH;
    return distance >= 0 && distance < 1
        ? Rgb.between(Rgb.BLACK, rgb, distance * distance * (3 - 2 * distance))
        : rgb;
  }

  private static Shader smooth(ColourSettings settings) {
    if (settings.isByDistance()) {
      return new GradientShader(
          settings.nearness(false), settings.palette(), GLOW_TURNS, settings.offset());
    }
    if (settings.isEqualised()) {
      return new GradientShader(
          settings.nearness(false),
          settings.palette(),
          EQUALISED_TURNS * settings.density(),
          settings.offset());
    }
    ColourScale scale =
        settings.transfer() == TransferFunction.AUTO
            ? ColourScale.fitted(settings.statistics())
            : ColourScale.byCount(0, LookupTable.of(settings.transfer()::turns));
    return new GradientShader(scale, settings.palette(), settings.density(), settings.offset());
  }

  private static Shader bands(ColourSettings settings) {
    int[] colours = new int[settings.bands()];
    for (int i = 0; i < colours.length; i++) {
      double turns = settings.offset() + 0.1 + (double) i / colours.length;
      colours[i] = settings.palette().table()[(int) (turns * Palette.STEPS) & Palette.STEPS - 1];
    }
    double width = 1;
    while (settings.statistics().spread(0.8) > MAX_BANDS * width) {
      width *= 4;
    }
    double rate = Math.min(1, settings.density() / width);
    return (samples, i) -> colours[(int) (samples.counts[i] * rate) % colours.length];
  }

  private static Shader hue(ColourSettings settings) {
    int pure = Rgb.ofHsv(settings.hue() / 360, 0.82, 0.9);
    int dark = Rgb.between(pure, Rgb.BLACK, 0.8);
    int light = Rgb.between(pure, Rgb.WHITE, 0.93);
    Shading shading = new Shading(settings.nearness(false), 2 * Rgb.FULL);
    return (samples, i) -> {
      int weight = shading.weight(samples, i);
      return weight < Rgb.FULL
          ? Rgb.mix(dark, pure, weight)
          : Rgb.mix(pure, light, weight - Rgb.FULL);
    };
  }
}
