package montel.render;

import java.util.Arrays;
import montel.render.Job.Edges;
import montel.render.Job.Pixels;
import montel.scene.Samples;

/**
 * A few of a survey's unfinished pixels, which are run far past the limit. They tell a region whose
 * counts are all higher, as in a dense place or a parabolic implosion, from one that never
 * finishes, such as a Siegel disc, without the whole picture paying for the answer.
 */
final class Scouts {
  private static final int MAX_SCOUTS = 64;

  /** They must speak for one in this many of the picture's pixels. So few cannot measure less. */
  private static final int NOTICEABLE = 100;

  /** Multiples of it, modulo 1, are evenly spread, and do not fall in step with the rows. */
  private static final double GOLDEN = 0.6180339887498949;

  private final int reach;
  private final int needed;
  private final int[] finishes;
  private int finished;
  private Pixels job;

  /**
   * Takes so few that they cost about as much as all the unfinished pixels did at the limit.
   *
   * @param unfinished indices in the buffer
   * @param samples the size of the survey
   * @param reach the scouts' own limit
   */
  Scouts(SampleBuffer buffer, int[] unfinished, int samples, int limit, int reach) {
    this.reach = reach;
    int size = (int) Math.min(MAX_SCOUTS, Math.ceil((double) unfinished.length * limit / reach));
    needed =
        size == 0 ? 1 : (int) Math.ceil((double) samples * size / NOTICEABLE / unfinished.length);
    finishes = new int[size];
    int[] places = new int[size];
    int unknown = 0;
    for (int i = 0; i < size; i++) {
      int at = unfinished[(int) ((0.3 + i * GOLDEN) % 1 * unfinished.length)];
      if (buffer.samples().isUndecided(at) && buffer.limit() < reach) {
        places[unknown++] = Edges.place(at % buffer.width(), at / buffer.width());
      } else {
        note(buffer.samples().counts[at]);
      }
    }
    job =
        new Pixels(
            buffer.whole(), Arrays.copyOf(places, finished + unknown < needed ? 0 : unknown));
  }

  int reach() {
    return reach;
  }

  /** Whether the answer waits for the {@link #job}, which must be run with the limit of reach. */
  boolean areOut() {
    return job.size() > 0;
  }

  Job job() {
    return job;
  }

  void complete(Samples results) {
    for (int i = 0; i < job.size(); i++) {
      note(results.counts[i]);
    }
    job = new Pixels(job.block(), new int[0]);
  }

  /** The median count of those that finished, or 0 if too few did. */
  int wantedLimit() {
    int[] counts = Arrays.copyOf(finishes, finished);
    Arrays.sort(counts);
    return finished < needed ? 0 : counts[finished / 2];
  }

  private void note(int count) {
    if (count > 0 && count <= reach) {
      finishes[finished++] = count;
    }
  }
}
