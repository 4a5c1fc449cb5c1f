package montel.render;

import java.util.ArrayList;
import java.util.List;
import montel.ir.Statements;
import montel.ir.Variable;
import montel.number.Complex;
import montel.render.Job.Edges;
import montel.render.Job.Lattice;
import montel.scene.Grid;
import montel.scene.Measure;
import montel.scene.Samples;
import montel.scene.Setup;
import org.jspecify.annotations.Nullable;

/** All that has been computed of one picture. */
public final class SampleBuffer {
  /** A pan counts as whole pixels if it is this near; no picture could show the difference. */
  private static final double PIXEL_TOLERANCE = 1e-3;

  private Setup setup;
  private final boolean shortcuts;
  private final Samples samples;
  private final List<Patch> patches = new ArrayList<>();

  /** The edge pixels that were found to need subsamples, and how many of those have them. */
  private int edgePixels;

  private int antialiasedPixels;

  /** The subsamples of some edge pixels. */
  record Patch(Edges edges, Samples subsamples) {}

  /** Where this picture's top left pixel lies in another. */
  record Shift(int x, int y) {}

  SampleBuffer(Setup setup, boolean shortcuts, Samples samples) {
    this.setup = setup;
    this.shortcuts = shortcuts;
    this.samples = samples;
  }

  /** Its limit is that of the samples. */
  public Setup setup() {
    return setup;
  }

  /** The iteration limit of the samples. */
  public int limit() {
    return setup.iterations();
  }

  public Samples samples() {
    return samples;
  }

  public int width() {
    return setup.grid().width();
  }

  public int height() {
    return setup.grid().height();
  }

  public Rectangle whole() {
    return new Rectangle(0, 0, width(), height());
  }

  List<Patch> patches() {
    return patches;
  }

  void expect(Edges edges) {
    edgePixels += edges.places().length;
  }

  /** Stores the subsamples of edges that were expected. */
  void add(Patch patch) {
    patches.add(patch);
    antialiasedPixels += patch.edges.places().length;
  }

  /** How far antialiasing has got, from 0 to 1. */
  public double antialiasedShare() {
    return (double) antialiasedPixels / Math.max(1, edgePixels);
  }

  /** The share of a coarse lattice that is undecided. */
  public double undecidedShare(int stride) {
    int all = 0;
    int undecided = 0;
    for (int y = 0; y < height(); y += stride) {
      for (int x = 0; x < width(); x += stride, all++) {
        undecided += samples.isUndecided(y * width() + x) ? 1 : 0;
      }
    }
    return (double) undecided / all;
  }

  /**
   * Forgets the samples that could be different at another limit. There must be no patches, and no
   * known sample off the lattice of this stride.
   */
  void changeLimit(int limit, int stride) {
    boolean rises = limit > limit();
    // Otherwise a flag or a measure of the cycle depends on where the loop stopped.
    boolean zerosAreAlike =
        (setup.measure() == Measure.COUNT || setup.measure() == Measure.DISTANCE)
            && !Statements.assigned(setup.program().body()).contains(Variable.FLAG);
    int[] counts = samples.counts;
    for (int row = 0, width = width(); row < counts.length; row += stride * width) {
      for (int at = row; at < row + width; at += stride) {
        if (counts[at] > limit
            || (counts[at] == 0 && (!zerosAreAlike || (rises && samples.isUndecided(at))))) {
          counts[at] = Samples.UNKNOWN;
        }
      }
    }
    setup = setup.withIterations(limit);
  }

  /** The job that completes a lattice, or null if all of its pixels are known. */
  @Nullable Lattice missing(Rectangle block, int stride) {
    int[] counts = samples.counts;
    int[] known = new int[256];
    int length = 0;
    int index = 0;
    for (int y = block.y(); y < block.bottom(); y += stride) {
      for (int at = y * width() + block.x(), end = at + block.width(); at < end; at += stride) {
        if (counts[at] != Samples.UNKNOWN) {
          known = length < known.length ? known : resized(known, 4 * length);
          known[length++] = index;
        }
        index++;
      }
    }
    return length < index ? new Lattice(block, stride, resized(known, length)) : null;
  }

  private static int[] resized(int[] values, int length) {
    int[] copy = new int[length];
    System.arraycopy(values, 0, copy, 0, Math.min(length, values.length));
    return copy;
  }

  /** Stores a job's results. The worker did not compute the known samples, so those are kept. */
  void merge(Lattice job, Samples results) {
    int columns = job.columns();
    int stride = job.stride();
    int first = job.block().y() * width() + job.block().x();
    for (int index : job.known()) {
      results.copy(index, samples, first + (index / columns * width() + index % columns) * stride);
    }
    for (int row = 0; row < job.rows(); row++) {
      int to = first + row * stride * width();
      if (stride == 1) {
        samples.copy(to, results, row * columns, columns);
      } else {
        for (int column = 0; column < columns; column++) {
          samples.copy(to + column * stride, results, row * columns + column);
        }
      }
    }
  }

  /**
   * Null unless the other picture samples the same program on the same grid, and overlaps this one.
   */
  @Nullable Shift shiftFrom(SampleBuffer other) {
    Grid grid = setup.grid();
    Grid earlier = other.setup.grid();
    if (other.shortcuts != shortcuts
        || other.setup.measure() != setup.measure()
        || !earlier.shape().equals(grid.shape())
        || !other.setup.inputs().equals(setup.inputs())
        || !other.setup.program().equals(setup.program())) {
      return null;
    }
    Complex corner = earlier.position(grid.point(0, 0));
    Complex whole = new Complex(Math.rint(corner.re()), Math.rint(corner.im()));
    return corner.minus(whole).abs() < PIXEL_TOLERANCE && whole.abs() < 2 * Grid.MAX_SIDE
        ? new Shift((int) whole.re(), (int) whole.im())
        : null;
  }

  /** The part of this picture that the other covers. */
  Rectangle overlap(SampleBuffer other, Shift shift) {
    return whole().intersect(new Rectangle(-shift.x, -shift.y, other.width(), other.height()));
  }

  void copyFrom(SampleBuffer other, Shift shift, Rectangle block) {
    for (int y = block.y(); y < block.bottom(); y++) {
      int from = (y + shift.y) * other.width() + block.x() + shift.x;
      samples.copy(y * width() + block.x(), other.samples, from, block.width());
    }
  }

  /** Copies another picture's patch, if all of it lies in this one. */
  void copyPatch(Patch patch, Shift shift) {
    Rectangle was = patch.edges.block();
    Rectangle block =
        new Rectangle(was.x() - shift.x, was.y() - shift.y, was.width(), was.height());
    if (whole().intersect(block).equals(block)) {
      int[] places = patch.edges.places().clone();
      for (int i = 0; i < places.length; i++) {
        places[i] = Edges.place(Edges.column(places[i]) - shift.x, Edges.row(places[i]) - shift.y);
      }
      patches.add(new Patch(new Edges(block, places), patch.subsamples));
    }
  }
}
