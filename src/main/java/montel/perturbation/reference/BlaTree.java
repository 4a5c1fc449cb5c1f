package montel.perturbation.reference;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;

/**
 * Merges a reference's iterations into BLA steps as they come.
 *
 * <p>The rows form a Cartesian tree, with those of greater curvature nearer the root, and each
 * subtree is a step. So steps end where the orbit comes near a critical point, which is where
 * pixels must stop anyway; Imagina cuts its steps at such near returns too. Rows of about equal
 * curvature are ranked like the marks on a ruler, which keeps the tree shallow.
 *
 * <p>After a row, a pixel may take the row's right subtree, or that one's left subtree, and so on:
 * all these start at the next row.
 */
final class BlaTree {
  /** Curvatures within a factor of 4 count as equal. */
  private static final double BITS_PER_RANK = 2;

  private static final int RULERS = 64;

  private final Listener listener;

  /** The rows whose right subtree may still grow, from the root down. */
  private final List<Open> spine = new ArrayList<>();

  /** How many rows of each rank have come. Distant ranks may share a count. */
  private final int[] seen = new int[RULERS];

  /** Hears of the steps that start at a row, once they are all known. */
  interface Listener {
    void stepsFrom(int row, @Nullable Subtree longest);
  }

  /** A step, and the shorter ones that start where it does. */
  record Subtree(BlaStep step, @Nullable Subtree left) {}

  /** A row, with the step from the start of its left subtree through the row itself. */
  private record Open(int row, double rank, BlaStep through, @Nullable Subtree left) {}

  BlaTree(Listener listener) {
    this.listener = listener;
  }

  void add(int row, BlaStep iteration) {
    int size = (int) Math.floor(Math.max(-1e9, Math.min(1e9, iteration.curvature / BITS_PER_RANK)));
    int nth = ++seen[size & RULERS - 1];
    // Every pixel makes row 0 first. As the root, it lets one step go from there to any subtree's
    // end.
    double rank =
        row == 0
            ? Double.MAX_VALUE
            : (double) size * Integer.SIZE + Integer.numberOfTrailingZeros(nth);
    Subtree left = closeBelow(rank, spine);
    spine.add(new Open(row, rank, left == null ? iteration : left.step.then(iteration), left));
  }

  /** Reports the steps up to the last row so far. More rows may follow, and then report anew. */
  void flush() {
    closeBelow(Double.POSITIVE_INFINITY, new ArrayList<>(spine));
  }

  private @Nullable Subtree closeBelow(double rank, List<Open> rows) {
    Subtree right = null;
    while (!rows.isEmpty() && rows.get(rows.size() - 1).rank < rank) {
      Open open = rows.remove(rows.size() - 1);
      listener.stepsFrom(open.row + 1, right);
      right = new Subtree(right == null ? open.through : open.through.then(right.step), open.left);
    }
    return right;
  }
}
