package montel.render;

import montel.kernel.Points;
import montel.kernel.Sampler;
import montel.render.Job.Edges;
import montel.render.Job.Lattice;
import montel.render.Job.Pixels;
import montel.scene.Samples;

/**
 * Computes jobs one after another, a slice at a time. It keeps its arrays: fresh ones cost more
 * than an easy job.
 */
public final class JobRunner {
  /** A rotated grid: no two subsamples share a row or a column. */
  private static final float[] SUBSAMPLE_X = {0.375f, 0.875f, 0.625f, 0.125f};

  private static final float[] SUBSAMPLE_Y = {0.125f, 0.375f, 0.875f, 0.625f};

  private Samples results = new Samples(0);
  private Points points = new Points(0);
  private Batches batches = batch -> false;
  private boolean moreBatches;
  private boolean sampling;

  /** Asks for points in batches, each of which may depend on the results of those before. */
  interface Batches {
    /** Adds the next batch's points. Returns false if that is the last batch. */
    boolean next(Points points);
  }

  /** With {@code fill}, the caller must have proved that {@link RectangleFill} is safe. */
  public void begin(Job job, boolean fill) {
    if (results.size() < job.size()) {
      results = new Samples(job.size());
      points = new Points(job.size());
    }
    sampling = false;
    if (job instanceof Lattice lattice) {
      results.forget(job.size());
      int[] known = lattice.known();
      for (int i = 0; i < known.length; i += 2) {
        results.counts[known[i]] = known[i + 1];
      }
      batches =
          fill && lattice.stride() == 1
              ? new RectangleFill(lattice.block(), results)
              : batch -> addUnknown(lattice);
    } else if (job instanceof Pixels pixels) {
      batches = batch -> addPixels(pixels);
    } else {
      batches = batch -> addSubsamples((Edges) job);
    }
  }

  /** Works for a few milliseconds at most. Returns true once the results are complete. */
  public boolean advance(Sampler sampler) {
    if (!sampling) {
      points.clear();
      moreBatches = batches.next(points);
      sampler.begin(points, results);
    }
    sampling = !sampler.advance();
    return !sampling && !moreBatches;
  }

  /** The job's samples come first. Only the counts are there for those that it gave as known. */
  public Samples results() {
    return results;
  }

  private boolean addUnknown(Lattice lattice) {
    Rectangle block = lattice.block();
    int[] counts = results.counts;
    int stride = lattice.stride();
    int slot = 0;
    for (int y = block.y(); y < block.bottom(); y += stride) {
      for (int x = block.x(), right = block.right(); x < right; x += stride, slot++) {
        if (counts[slot] == Samples.UNKNOWN) {
          points.add(x + 0.5f, y + 0.5f, slot);
        }
      }
    }
    return false;
  }

  private boolean addPixels(Pixels pixels) {
    for (int place : pixels.places()) {
      points.add(Edges.column(place) + 0.5f, Edges.row(place) + 0.5f, points.size());
    }
    return false;
  }

  private boolean addSubsamples(Edges edges) {
    for (int place : edges.places()) {
      for (int i = 0; i < Edges.SUBSAMPLES; i++) {
        points.add(
            Edges.column(place) + SUBSAMPLE_X[i], Edges.row(place) + SUBSAMPLE_Y[i], points.size());
      }
    }
    return false;
  }
}
