package montel.perturbation.reference;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import montel.number.FloatExp;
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
final class BlaTree {
  /** Row numbers start at 1. */
  private static final int NONE = 0;

  private static final int BITS_PER_CLASS = 2;

  /** A pixel that comes to a critical point may have any offset, and starts with such a skip. */
  private static final int MIDDLING_LENGTH = 128;

  private final Consumer<Links> sink;
  private final List<Open> spine = new ArrayList<>();
  private final Map<Integer, int[]> seen = new HashMap<>();

  /**
   * @param rough an offset at this row from which the longest skips after it are sure to fail
   * @param nextIfRough the longest one that is not
   */
  record Links(Subtree subtree, int next, FloatExp rough, int nextIfRough) {}

  /**
   * A row whose right subtree may still grow, with the skip from its subtree's start through it.
   */
  private record Open(int row, long rank, BlaStep pass, BlaStep through, @Nullable Subtree left) {}

  /** A row with its skip, and the shorter skips that start where that does. */
  record Subtree(int root, BlaStep skip, @Nullable Subtree left) {}

  /** The sink takes each row's part in the tree once that is known. */
  BlaTree(Consumer<Links> sink) {
    this.sink = sink;
  }

  void add(int row, BlaStep pass) {
    int size = Math.floorDiv(pass.radius().exponent(), BITS_PER_CLASS);
    int nth = ++seen.computeIfAbsent(size, none -> new int[1])[0];
    long rank = (long) size * Integer.SIZE - Integer.numberOfTrailingZeros(nth);
    Subtree left = closeAbove(rank);
    spine.add(new Open(row, rank, pass, left == null ? pass : left.skip.then(pass), left));
  }

  /** Returns the longest skip from the first row that can ever hold. */
  int finish() {
    return firstWiderThan(FloatExp.ZERO, closeAbove(Long.MIN_VALUE), Integer.MAX_VALUE);
  }

  private @Nullable Subtree closeAbove(long rank) {
    Subtree right = null;
    while (!spine.isEmpty() && spine.get(spine.size() - 1).rank > rank) {
      Open open = spine.remove(spine.size() - 1);
      BlaStep whole = right == null ? open.through : open.through.then(right.skip);
      FloatExp rough = open.pass.radius();
      int longest = rough.isZero() ? MIDDLING_LENGTH : Integer.MAX_VALUE;
      int nextIfRough = firstWiderThan(rough.times(open.pass.gain()), right, longest);
      Subtree closed = new Subtree(open.row, whole, open.left);
      sink.accept(new Links(closed, rootOf(right), rough, nextIfRough));
      right = closed;
    }
    return right;
  }

  private static int firstWiderThan(FloatExp offset, @Nullable Subtree tree, int longest) {
    Subtree node = tree;
    while (node != null && (!offset.isBelow(node.skip.radius()) || node.skip.length() > longest)) {
      node = node.left;
    }
    return rootOf(node);
  }

  static int rootOf(@Nullable Subtree tree) {
    return tree == null ? NONE : tree.root;
  }
}
