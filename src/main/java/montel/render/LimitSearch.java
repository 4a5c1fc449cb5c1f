package montel.render;

import java.util.Arrays;
import java.util.function.IntPredicate;
import montel.scene.Setup;
import org.jspecify.annotations.Nullable;

/**
 * Chooses a picture's automatic limit from a <em>survey</em>: the pixels of one coarse level.
 * Starting from the first limit, it doubles the limit while the last doubling decided a noticeable
 * share of them. Once it did not, {@link Scouts} look for a region that only finishes much later.
 *
 * <p>The choice depends only on the survey's counts. So it is the same with and without shortcuts,
 * and if the survey was made at a higher limit, as it is after a good guess.
 */
final class LimitSearch {
  /**
   * A doubling must decide more than one pixel in this many. Near a parabolic point, where counts
   * thin out slowly, the share of counts above n falls about as 1/n: so about as many pixels are
   * left as the last doubling decided.
   */
  private static final int NOTICEABLE = 1000;

  /** Enough for a noticeable share to be several samples. */
  private static final int MIN_SAMPLES = 4 * NOTICEABLE;

  /** The scouts' limit, in present limits, unless no pixel has finished: then it is the highest. */
  private static final int SCOUTS_REACH = 64;

  private final SampleBuffer buffer;
  private final int max;
  private final int stride;
  private int limit;
  private @Nullable Scouts scouts;

  /** What must happen next. */
  enum Need {
    /** The survey must be made at {@link #limit}. */
    HIGHER_LIMIT,
    /** The job of the {@link #scouts} must be done. */
    SCOUTS,
    /** The limit is chosen. */
    NOTHING
  }

  /** The setup has the first limit. The survey's stride is the given one, or a finer one. */
  LimitSearch(Setup setup, SampleBuffer buffer, int coarsestStride) {
    this.buffer = buffer;
    limit = setup.iterations();
    max = setup.maxIterations();
    int chosen = coarsestStride;
    while (chosen > 1 && buffer.whole().area() / chosen / chosen < MIN_SAMPLES) {
      chosen /= 2;
    }
    stride = chosen;
  }

  int stride() {
    return stride;
  }

  int limit() {
    return limit;
  }

  /** Those that are out, if any. */
  @Nullable Scouts scouts() {
    return scouts;
  }

  /** Goes as far as the buffer allows, whose survey must be complete. */
  Need advance() {
    while (limit <= buffer.limit()) {
      int wanted = limit == max ? limit : wantedLimit();
      if (scouts != null) {
        return Need.SCOUTS;
      } else if (wanted <= limit) {
        return Need.NOTHING;
      }
      while (limit < wanted) {
        limit = (int) Math.min(max, 2L * limit);
      }
    }
    return Need.HIGHER_LIMIT;
  }

  /** May leave scouts out, and then means nothing. */
  private int wantedLimit() {
    Scouts party = scouts;
    if (party == null) {
      int samples = surveyed(count -> true).length;
      int late = surveyed(count -> count > limit / 2 && count <= limit).length;
      if ((long) late * NOTICEABLE > samples) {
        return limit + 1;
      }
      int[] unfinished = surveyed(count -> count == 0 || count > limit);
      long reach = unfinished.length == samples ? max : Math.min(max, (long) SCOUTS_REACH * limit);
      party = new Scouts(buffer, unfinished, samples, limit, (int) reach);
    }
    scouts = party.areOut() ? party : null;
    return party.wantedLimit();
  }

  /** The indices of the survey's pixels that have such a count. */
  private int[] surveyed(IntPredicate isWanted) {
    int[] counts = buffer.samples().counts;
    int width = buffer.width();
    int[] found = new int[(width / stride + 1) * (buffer.height() / stride + 1)];
    int size = 0;
    for (int row = 0; row < counts.length; row += stride * width) {
      for (int at = row; at < row + width; at += stride) {
        if (isWanted.test(counts[at])) {
          found[size++] = at;
        }
      }
    }
    return Arrays.copyOf(found, size);
  }
}
