package montel.render;

import montel.kernel.Points;
import montel.kernel.Sampler;
import montel.kernel.Samples;
import montel.render.Job.Edges;
import montel.render.Job.Lattice;

/** Computes one job, a slice at a time. */
public final class JobRunner {
  /** A rotated grid: no two subsamples share a row or a column. */
  private static final float[] SUBSAMPLE_X = {0.375f, 0.875f, 0.625f, 0.125f};

  private static final float[] SUBSAMPLE_Y = {0.125f, 0.375f, 0.875f, 0.625f};

  private final Sampler sampler;
  private final Samples results;
  private final Points points;
  private final Rounds rounds;

  /** Asks for points in rounds, each of which may depend on the results of those before. */
  interface Rounds {
    /** Adds the next round's points. Returns false if that is the last round. */
    boolean next(Points points);
  }

  private boolean moreRounds = true;
  private boolean sampling;

  /** With {@code fill}, the caller vouches that {@link RectangleFill} is valid for the scene. */
  public JobRunner(Job job, Sampler sampler, boolean fill) {
    this.sampler = sampler;
    if (job instanceof Lattice lattice) {
      results = new Samples(lattice.known().length);
      System.arraycopy(lattice.known(), 0, results.counts, 0, results.size());
      rounds =
          fill && lattice.stride() == 1
              ? new RectangleFill(lattice.block(), results)
              : round -> addUnknown(lattice, round);
    } else {
      Edges edges = (Edges) job;
      results = new Samples(edges.places().length * Edges.SUBSAMPLES);
      rounds = round -> addSubsamples(edges, round);
    }
    points = new Points(results.size());
  }

  /** Works for a few milliseconds at most. Returns true once the results are complete. */
  public boolean advance() {
    if (!sampling) {
      points.clear();
      moreRounds = rounds.next(points);
      sampler.begin(points, results);
    }
    sampling = !sampler.advance();
    return !sampling && !moreRounds;
  }

  /** Only the counts are there for the pixels that the job gave as known. */
  public Samples results() {
    return results;
  }

  private static boolean addUnknown(Lattice lattice, Points points) {
    Rectangle block = lattice.block();
    int[] known = lattice.known();
    int stride = lattice.stride();
    int slot = 0;
    for (int y = block.y(); y < block.bottom(); y += stride) {
      for (int x = block.x(), right = block.right(); x < right; x += stride, slot++) {
        if (known[slot] == Samples.UNKNOWN) {
          points.add(x + 0.5f, y + 0.5f, slot);
        }
      }
    }
    return false;
  }

  private static boolean addSubsamples(Edges edges, Points points) {
    for (int place : edges.places()) {
      for (int i = 0; i < Edges.SUBSAMPLES; i++) {
        points.add(
            Edges.column(place) + SUBSAMPLE_X[i], Edges.row(place) + SUBSAMPLE_Y[i], points.size());
      }
    }
    return false;
  }
}
