package montel.frame;

import montel.kernel.Samples;
import org.jspecify.annotations.Nullable;

/**
 * A picture's arrays. Those of the last one given back serve the next of its size, since the first
 * touch of fresh memory costs more than computing an easy pixel.
 */
record Storage(Samples samples, int[] pixels) {
  private static final int MOST_KEPT_PIXELS = 1 << 22;

  private static @Nullable Storage spare;

  /** Every sample is unknown, and every pixel transparent. */
  static Storage of(int size) {
    Storage storage = spare;
    if (storage == null || storage.pixels.length != size) {
      return new Storage(new Samples(size), new int[size]);
    }
    spare = null;
    storage.samples.forget(size);
    Samples.fill(storage.pixels, size, 0);
    return storage;
  }

  void giveBack() {
    spare = pixels.length <= MOST_KEPT_PIXELS ? this : null;
  }
}
