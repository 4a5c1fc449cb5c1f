package montel.render;

import java.util.ArrayList;
import java.util.List;
import montel.kernel.Points;
import montel.scene.Samples;

/**
 * Mariani and Silver's subdivision: a cell whose contour and midpoint all have count 0 is filled,
 * and any other is split. Where {@code FillSafety} holds, the maximum principle says that a closed
 * curve of count 0 encloses only count 0. But the contour is sampled only at pixels, so a filament
 * that crosses it between two of them is missed. Other counts are never filled, since smooth colour
 * varies within a band.
 *
 * <p>All cells of one size are sampled in one batch, to keep the kernel's lanes full.
 */
final class RectangleFill implements JobRunner.Batches {
  /** A smaller cell has too little inside to be worth the risk of a missed filament. */
  private static final int MIN_SIDE = 7;

  private static final int REQUESTED = -2;

  private final Rectangle block;
  private final int[] counts;
  private final int[] tags;
  private List<Rectangle> cells = new ArrayList<>();
  private boolean started;

  RectangleFill(Rectangle block, Samples samples) {
    this.block = block;
    counts = samples.counts;
    tags = samples.tags;
  }

  @Override
  public boolean next(Points points) {
    List<Rectangle> outlined = cells;
    cells = new ArrayList<>();
    if (!started) {
      started = true;
      open(new Rectangle(0, 0, block.width(), block.height()), points);
    }
    for (Rectangle cell : outlined) {
      if (hasOnlyZeros(cell)) {
        fill(cell);
      } else {
        split(cell, points);
      }
    }
    return !cells.isEmpty();
  }

  /** Asks for a cell's contour and midpoint, or for all of it if it shows no sign of count 0. */
  private void open(Rectangle cell, Points points) {
    if (Math.min(cell.width(), cell.height()) < MIN_SIDE || !hasZero(cell)) {
      request(cell, points);
      return;
    }
    for (Rectangle side :
        cell.around(
            Rectangle.between(cell.x() + 1, cell.y() + 1, cell.right() - 1, cell.bottom() - 1))) {
      request(side, points);
    }
    request(new Rectangle(cell.x() + cell.width() / 2, cell.y() + cell.height() / 2, 1, 1), points);
    cells.add(cell);
  }

  /** The quarters share their inner sides. */
  private void split(Rectangle cell, Points points) {
    int x = cell.x() + cell.width() / 2;
    int y = cell.y() + cell.height() / 2;
    open(Rectangle.between(cell.x(), cell.y(), x + 1, y + 1), points);
    open(Rectangle.between(x, cell.y(), cell.right(), y + 1), points);
    open(Rectangle.between(cell.x(), y, x + 1, cell.bottom()), points);
    open(Rectangle.between(x, y, cell.right(), cell.bottom()), points);
  }

  private void request(Rectangle cell, Points points) {
    for (int y = cell.y(); y < cell.bottom(); y++) {
      int row = y * block.width();
      for (int x = cell.x(), right = cell.right(); x < right; x++) {
        if (counts[row + x] == Samples.UNKNOWN) {
          counts[row + x] = REQUESTED;
          points.add(block.x() + x + 0.5f, block.y() + y + 0.5f, row + x);
        }
      }
    }
  }

  private boolean hasZero(Rectangle cell) {
    return hasCount(cell, 0, 0);
  }

  private boolean hasOnlyZeros(Rectangle cell) {
    return !hasCount(cell, 1, Integer.MAX_VALUE);
  }

  private boolean hasCount(Rectangle cell, int min, int max) {
    for (int y = cell.y(); y < cell.bottom(); y++) {
      for (int at = y * block.width() + cell.x(), end = at + cell.width(); at < end; at++) {
        if (counts[at] >= min && counts[at] <= max) {
          return true;
        }
      }
    }
    return false;
  }

  private void fill(Rectangle cell) {
    for (int y = cell.y(); y < cell.bottom(); y++) {
      for (int at = y * block.width() + cell.x(), end = at + cell.width(); at < end; at++) {
        counts[at] = 0;
        tags[at] = 0;
      }
    }
  }
}
