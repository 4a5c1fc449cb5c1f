package montel.colour;

import java.util.ArrayList;
import java.util.List;
import montel.kernel.Samples;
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
  private final boolean isInked;
  private final boolean isSurveyThin;
  private boolean metCounts;

  /** Throws IllegalArgumentException, naming the cause, if a colouring key is bad. */
  public Painter(Scene scene, Setup setup, Survey survey) {
    Look look = Look.of(scene, setup, survey);
    Colouring colouring = look.colouring();
    boolean showsFlags = colouring != Colouring.VALUE && colouring != Colouring.BOUNDARY;
    interior = Interior.of(look);
    plain = Exterior.of(look);
    flagged = showsFlags && !setup.script().flags().isEmpty() ? new Flags(look) : plain;
    settled = colouring == Colouring.SMOOTH && look.hasBasins() ? new Basins(look) : plain;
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
    return isSurveyThin && metCounts;
  }

  /** Paints a run of known samples. */
  public void paint(Samples samples, int from, int length, int[] pixels, int to) {
    int[] counts = samples.counts;
    int[] tags = samples.tags;
    int seen = 0;
    for (int i = from; i < from + length; i++) {
      int rgb;
      if (counts[i] > 0) {
        int tag = tags[i];
        rgb = (tag == 0 ? plain : tag == Samples.SETTLED ? settled : flagged).rgb(samples, i);
        rgb = isInked ? Exterior.inked(rgb, samples, i) : rgb;
        seen++;
      } else {
        rgb = interior.rgb(samples, i);
      }
      pixels[to - from + i] = Rgb.toPixel(rgb);
    }
    metCounts |= seen > 0;
  }
}
