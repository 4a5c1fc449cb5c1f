package montel.render;

import java.util.ArrayList;
import java.util.List;
import montel.scene.Samples;

/**
 * A picture's arrays. The last few given back serve later pictures of their size, since the first
 * touch of fresh memory costs more than computing an easy pixel.
 */
record ArrayPool(Samples samples, int[] pixels) {
  /** Two panes, and a live Julia set. */
  private static final int MAX_KEPT = 3;

  private static final int MAX_KEPT_PIXELS = 1 << 22;
  private static final List<ArrayPool> SPARE = new ArrayList<>();

  /** Every sample is unknown, and every pixel transparent. */
  static ArrayPool of(int size) {
    for (int i = SPARE.size() - 1; i >= 0; i--) {
      if (SPARE.get(i).pixels.length == size) {
        ArrayPool storage = SPARE.remove(i);
        storage.samples.forget(size);
        Samples.fill(storage.pixels, size, 0);
        return storage;
      }
    }
    return new ArrayPool(new Samples(size), new int[size]);
  }

  void giveBack() {
    SPARE.add(this);
    while (SPARE.size() > MAX_KEPT
        || SPARE.stream().mapToInt(kept -> kept.pixels.length).sum() > MAX_KEPT_PIXELS) {
      SPARE.remove(0);
    }
  }
}
