package montel.frame;

import java.util.ArrayList;
import java.util.List;
import montel.kernel.Samples;

/**
 * A picture's arrays. The last few given back serve later pictures of their size, since the first
 * touch of fresh memory costs more than computing an easy pixel.
 */
record Storage(Samples samples, int[] pixels) {
  /** Two panes, and a live Julia set. */
  private static final int MOST_KEPT = 3;

  private static final int MOST_KEPT_PIXELS = 1 << 22;
  private static final List<Storage> SPARE = new ArrayList<>();

  /** Every sample is unknown, and every pixel transparent. */
  static Storage of(int size) {
    for (int i = SPARE.size() - 1; i >= 0; i--) {
      if (SPARE.get(i).pixels.length == size) {
        Storage storage = SPARE.remove(i);
        storage.samples.forget(size);
        Samples.fill(storage.pixels, size, 0);
        return storage;
      }
    }
    return new Storage(new Samples(size), new int[size]);
  }

  void giveBack() {
    SPARE.add(this);
    while (SPARE.size() > MOST_KEPT
        || SPARE.stream().mapToInt(kept -> kept.pixels.length).sum() > MOST_KEPT_PIXELS) {
      SPARE.remove(0);
    }
  }
}
