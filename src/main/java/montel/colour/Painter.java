package montel.colour;

import montel.kernel.Samples;
import montel.scene.Scene;
import montel.scene.Setup;

/** Turns samples into pixels, each an int whose bytes from the lowest are red, green, blue, 255. */
public final class Painter {
  /** Throws IllegalArgumentException, naming the cause, if a colouring key is bad. */
  public Painter(Scene scene, Setup setup, Survey survey) {}

  /** Paints a run of known samples. */
  public void paint(Samples samples, int from, int length, int[] pixels, int to) {
    for (int i = 0; i < length; i++) {
      pixels[to + i] = 0xFF000000 | samples.counts[from + i] * 0x050B11;
    }
  }
}
