package montel.render;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Random;

/** Cuts a picture into tiles, each of which becomes a job. */
final class Tiling {
  /** Painting a larger tile would hold up the main thread noticeably. */
  private static final int MAX_SAMPLES = 1 << 16;

  private static final int MIN_SIDE = 8;

  private Tiling() {}

  /**
   * About the wanted number of tiles, or more for a large picture, on a lattice of the stride. They
   * are shuffled, so that a costly region is shared among the workers.
   */
  static List<Rectangle> shuffled(List<Rectangle> regions, int stride, int wanted) {
    long area = 0;
    for (Rectangle region : regions) {
      area += region.area();
    }
    double samples = Math.min(MAX_SAMPLES, (double) area / wanted / stride / stride);
    int side = Math.max(Math.max(1, MIN_SIDE / stride), (int) Math.sqrt(samples)) * stride;
    List<Rectangle> tiles = new ArrayList<>();
    for (Rectangle region : regions) {
      if (region.area() > 0) {
        tiles.addAll(
            region.cut(even(region.width(), side, stride), even(region.height(), side, stride)));
      }
    }
    Collections.shuffle(tiles, new Random(area));
    return tiles;
  }

  /** Whole rows, few enough to paint or copy in a millisecond or two. */
  static List<Rectangle> bands(Rectangle region) {
    return region.area() == 0
        ? List.of()
        : region.cut(region.width(), Math.max(1, 2 * MAX_SAMPLES / region.width()));
  }

  /** The multiple of the stride, up to a side, that cuts a length into the most equal parts. */
  private static int even(int length, int side, int stride) {
    int parts = (length + side - 1) / side;
    return (length + parts * stride - 1) / (parts * stride) * stride;
  }
}
