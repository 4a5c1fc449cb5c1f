package montel.render;

import java.util.ArrayList;
import java.util.List;
import montel.scene.Samples;

/**
 * A picture's arrays. The last few that were recycled serve later pictures of their size, since the
 * first touch of fresh memory costs more than computing an easy pixel.
 */
record PictureArrays(Samples samples, int[] pixels) {
  /** Two panes, and a live Julia set. */
  private static final int MAX_KEPT = 3;

  private static final int MAX_KEPT_PIXELS = 1 << 22;
  private static final List<PictureArrays> SPARE = new ArrayList<>();

  /** Every sample is unknown, and every pixel transparent. */
  static PictureArrays of(int size) {
    for (int i = SPARE.size() - 1; i >= 0; i--) {
      if (SPARE.get(i).pixels.length == size) {
        PictureArrays arrays = SPARE.remove(i);
        arrays.samples.forget(size);
        Samples.fill(arrays.pixels, size, 0);
        return arrays;
      }
    }
    return new PictureArrays(new Samples(size), new int[size]);
  }

  void recycle() {
    SPARE.add(this);
    while (SPARE.size() > MAX_KEPT
        || SPARE.stream().mapToInt(kept -> kept.pixels.length).sum() > MAX_KEPT_PIXELS) {
      SPARE.remove(0);
    }
  }
}
