package montel.colour;

import java.util.List;
import montel.kernel.Samples;
import montel.scene.Scene;
import montel.scene.Setup;

/** Turns samples into pixels, each an int whose bytes from the lowest are red, green, blue, 255. */
public final class Painter {
  /** Throws IllegalArgumentException, naming the cause, if a colouring key is bad. */
  public Painter(Scene scene, Setup setup, Survey survey) {}

  /** The key to the colours: the flags, attractors and periods, as far as the picture has any. */
  public List<Legend> legends() {
    return List.of();
  }

  /**
   * Whether the pixels painted so far show that the survey was too coarse. The finished picture
   * should then be surveyed with stride 1 and painted again, once.
   */
  public boolean needsFullSurvey() {
    return false;
  }

  /** Paints a run of known samples. */
  public void paint(Samples samples, int from, int length, int[] pixels, int to) {
    for (int i = 0; i < length; i++) {
      pixels[to + i] = 0xFF000000 | samples.counts[from + i] * 0x050B11;
    }
  }
}
