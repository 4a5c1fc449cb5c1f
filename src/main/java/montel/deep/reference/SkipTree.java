package montel.deep.reference;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/**
 * Merges a reference's passes into skips as they come, one skip for each row.
 *
 * <p>The rows form a binary tree, with those of smaller radius nearer the root. A row's skip covers
 * its whole subtree. A pixel for which that fails takes the left subtree, makes the row's own pass
 * and takes the right subtree. So skips end where the orbit comes near a critical point, which is
 * where pixels must stop anyway. Rows of about equal radius are ranked like the marks on a ruler,
 * which keeps the tree shallow.
 */
final class SkipTree {
  /** Row numbers start at 1. */
  static final int NONE = 0;

  private static final int BITS_PER_CLASS = 2;

  private final Sink sink;
  private final List<Open> spine = new ArrayList<>();
  private final Map<Integer, int[]> seen = new HashMap<>();

  /** Takes each row's part in the tree once that is known. */
  interface Sink {
    void accept(int row, Skip subtree, int left, int right);
  }

  /**
   * A row whose right subtree may still grow, with the skip from its subtree's start through it.
   */
  private record Open(int row, long rank, Skip through, int left) {}

  private record Subtree(int root, @Nullable Skip skip) {}

  SkipTree(Sink sink) {
    this.sink = sink;
  }

  void add(int row, Skip pass) {
    int size = pass.radius().exponent() >> BITS_PER_CLASS;
    int nth = ++seen.computeIfAbsent(size, none -> new int[1])[0];
    long rank = (long) size * Integer.SIZE - Integer.numberOfTrailingZeros(nth);
    Subtree left = closeAbove(rank);
    Skip before = left.skip;
    spine.add(new Open(row, rank, before == null ? pass : before.then(pass), left.root));
  }

  /** Returns the root. */
  int finish() {
    return closeAbove(Long.MIN_VALUE).root;
  }

  private Subtree closeAbove(long rank) {
    Subtree closed = new Subtree(NONE, null);
    while (!spine.isEmpty() && spine.get(spine.size() - 1).rank > rank) {
      Open open = spine.remove(spine.size() - 1);
      Skip after = closed.skip;
      Skip whole = after == null ? open.through : open.through.then(after);
      sink.accept(open.row, whole, open.left, closed.root);
      closed = new Subtree(open.row, whole);
    }
    return closed;
  }
}
