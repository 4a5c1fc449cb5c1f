package montel.colour;

import java.util.ArrayList;
import java.util.List;
import montel.scene.Measure;
import montel.scene.Samples;
import montel.scene.Scene;
import montel.scene.Setup;

/** Turns samples into pixels, each an int whose bytes from the lowest are red, green, blue, 255. */
public final class Painter {
  /** How many sampled counts a fitted scale needs, and how many an equalised one. */
  private static final int MIN_SAMPLES_TO_FIT = 8;

  private static final int MIN_SAMPLES_TO_EQUALISE = 1000;

  private final Shader interior;
  private final Shader plain;
  private final Shader flagged;
  private final Shader converged;

  /** Whether only counts are measured, so that the shaders' tight loops apply. */
  private final boolean measuresOnlyCounts;

  private final int plainInterior;
  private final boolean isOutlined;
  private final boolean hasTooFewSamples;
  private boolean missedCounts;

  /** Throws InputException, naming the cause, if a colouring key is bad. */
  public Painter(Scene scene, Setup setup, SampleStatistics statistics) {
    ColourSettings settings = ColourSettings.of(scene, setup, statistics);
    Colouring colouring = settings.colouring();
    boolean showsFlags = colouring != Colouring.VALUE && colouring != Colouring.BOUNDARY;
    interior = InteriorShaders.of(settings);
    plain = ExteriorShaders.of(settings);
    flagged = showsFlags && !setup.script().flags().isEmpty() ? new FlagShader(settings) : plain;
    converged =
        colouring == Colouring.SMOOTH && settings.hasBasins() ? new BasinShader(settings) : plain;
    measuresOnlyCounts = setup.measure() == Measure.COUNT;
    plainInterior = Rgb.toPixel(settings.interior());
    isOutlined = settings.isByDistance();
    int enough = settings.isEqualised() ? MIN_SAMPLES_TO_EQUALISE : MIN_SAMPLES_TO_FIT;
    hasTooFewSamples = statistics.isCoarse && statistics.finished.size() < enough;
  }

  /** The key to the colours: the flags, attractors and periods, as far as the picture has any. */
  public List<Legend> legends() {
    List<Legend> legends = new ArrayList<>(flagged.legends());
    legends.addAll(converged.legends());
    legends.addAll(interior.legends());
    return legends;
  }

  /**
   * Whether the pixels painted so far show that the statistics came from too few samples. The
   * finished picture should then be sampled with stride 1 and painted again, once.
   */
  public boolean needsFullStatistics() {
    return missedCounts;
  }

  /** Paints a run of known samples. */
  public void paint(Samples samples, int from, int length, int[] pixels, int to) {
    int end = from + length;
    for (int i = from; i < end && hasTooFewSamples && !missedCounts; i++) {
      missedCounts = samples.counts[i] > 0;
    }
    int i = from;
    while (i < end) {
      if (measuresOnlyCounts) {
        i = shader(samples.tags[i]).paint(samples, i, end, pixels, to - from, plainInterior);
      }
      if (i < end) {
        pixels[to - from + i] = Rgb.toPixel(rgb(samples, i));
        i++;
      }
    }
  }

  private Shader shader(int tag) {
    return tag == 0 ? plain : tag == Samples.CONVERGED ? converged : flagged;
  }

  private int rgb(Samples samples, int i) {
    if (samples.counts[i] <= 0) {
      return interior.rgb(samples, i);
    }
    int rgb = shader(samples.tags[i]).rgb(samples, i);
    return isOutlined ? ExteriorShaders.outlined(rgb, samples, i) : rgb;
  }
}
