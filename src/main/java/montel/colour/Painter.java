package montel.colour;

import java.util.ArrayList;
import java.util.List;
import montel.scene.Measure;
import montel.scene.Samples;
import montel.scene.Scene;
import montel.scene.Setup;

/** Turns samples into pixels, each an int whose bytes from the lowest are red, green, blue, 255. */
public final class Painter {
  /** How many surveyed counts a fitted scale needs, and how many an equalised one. */
  private static final int ENOUGH_TO_FIT = 8;

  private static final int ENOUGH_TO_EQUALISE = 1000;

  private final Shader interior;
  private final Shader plain;
  private final Shader flagged;
  private final Shader settled;

  /** Whether only counts are measured, so that the shaders' tight loops apply. */
  private final boolean isQuick;

  private final int plainInterior;
  private final boolean isInked;
  private final boolean isSurveyThin;
  private boolean missedCounts;

  /** Throws InputException, naming the cause, if a colouring key is bad. */
  public Painter(Scene scene, Setup setup, SampleStatistics survey) {
    ColourSettings look = ColourSettings.of(scene, setup, survey);
    Colouring colouring = look.colouring();
    boolean showsFlags = colouring != Colouring.VALUE && colouring != Colouring.BOUNDARY;
    interior = InteriorShaders.of(look);
    plain = ExteriorShaders.of(look);
    flagged = showsFlags && !setup.script().flags().isEmpty() ? new FlagShader(look) : plain;
    settled = colouring == Colouring.SMOOTH && look.hasBasins() ? new BasinShader(look) : plain;
    isQuick = setup.measure() == Measure.COUNT;
    plainInterior = Rgb.toPixel(look.interior());
    isInked = look.isByDistance();
    int enough = look.isEqualised() ? ENOUGH_TO_EQUALISE : ENOUGH_TO_FIT;
    isSurveyThin = survey.isCoarse && survey.finished.size() < enough;
  }

  /** The key to the colours: the flags, attractors and periods, as far as the picture has any. */
  public List<Legend> legends() {
    List<Legend> legends = new ArrayList<>(flagged.legends());
    legends.addAll(settled.legends());
    legends.addAll(interior.legends());
    return legends;
  }

  /**
   * Whether the pixels painted so far show that the survey was too coarse. The finished picture
   * should then be surveyed with stride 1 and painted again, once.
   */
  public boolean needsFullSurvey() {
    return missedCounts;
  }

  /** Paints a run of known samples. */
  public void paint(Samples samples, int from, int length, int[] pixels, int to) {
    int end = from + length;
    for (int i = from; i < end && isSurveyThin && !missedCounts; i++) {
      missedCounts = samples.counts[i] > 0;
    }
    int i = from;
    while (i < end) {
      if (isQuick) {
        i = shader(samples.tags[i]).paint(samples, i, end, pixels, to - from, plainInterior);
      }
      if (i < end) {
        pixels[to - from + i] = Rgb.toPixel(rgb(samples, i));
        i++;
      }
    }
  }

  private Shader shader(int tag) {
    return tag == 0 ? plain : tag == Samples.SETTLED ? settled : flagged;
  }

  private int rgb(Samples samples, int i) {
    if (samples.counts[i] <= 0) {
      return interior.rgb(samples, i);
    }
    int rgb = shader(samples.tags[i]).rgb(samples, i);
    return isInked ? ExteriorShaders.inked(rgb, samples, i) : rgb;
  }
}
