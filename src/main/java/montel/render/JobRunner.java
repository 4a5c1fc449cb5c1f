package montel.render;

import montel.kernel.Points;
import montel.kernel.Sampler;
import montel.render.Job.Edges;
import montel.render.Job.Lattice;
import montel.render.Job.Pixels;
import montel.scene.Samples;

/**
 * Turns jobs into batches of points for a sampler. It keeps its arrays: fresh ones cost more than
 * an easy job.
 */
public final class JobRunner {
  /** A rotated grid: no two subsamples share a row or a column. */
  private static final float[] SUBSAMPLE_X = {0.375f, 0.875f, 0.625f, 0.125f};

  private static final float[] SUBSAMPLE_Y = {0.125f, 0.375f, 0.875f, 0.625f};

  private Samples results = new Samples(0);
  private Points points = new Points(0);

  /** Hands the job's points to the sampler. */
  public void begin(Job job, Sampler sampler) {
    if (results.size() < job.size()) {
      results = new Samples(job.size());
    }
    points = points.emptied(job.size());
    if (job instanceof Lattice lattice) {
      addUnknown(lattice);
    } else if (job instanceof Pixels pixels) {
      addPixels(pixels);
    } else {
      addSubsamples((Edges) job);
    }
    sampler.begin(points, results);
  }

  /** Once the sampler is done, the job's samples come first, apart from those given as known. */
  public Samples results() {
    return results;
  }

  private void addUnknown(Lattice lattice) {
    Rectangle block = lattice.block();
    int[] known = lattice.known();
    int stride = lattice.stride();
    int slot = 0;
    int skipped = 0;
    for (int y = block.y(); y < block.bottom(); y += stride) {
      for (int x = block.x(), right = block.right(); x < right; x += stride, slot++) {
        if (skipped < known.length && known[skipped] == slot) {
          skipped++;
        } else {
          points.add(x + 0.5f, y + 0.5f, slot);
        }
      }
    }
  }

  private void addPixels(Pixels pixels) {
    for (int place : pixels.places()) {
      points.add(Edges.column(place) + 0.5f, Edges.row(place) + 0.5f, points.size());
    }
  }

  private void addSubsamples(Edges edges) {
    for (int place : edges.places()) {
      for (int i = 0; i < Edges.SUBSAMPLES; i++) {
        points.add(
            Edges.column(place) + SUBSAMPLE_X[i], Edges.row(place) + SUBSAMPLE_Y[i], points.size());
      }
    }
  }
}
