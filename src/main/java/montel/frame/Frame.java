package montel.frame;

import java.util.ArrayList;
import java.util.List;
import montel.kernel.Samples;
import montel.number.Complex;
import montel.render.Job.Edges;
import montel.render.Job.Lattice;
import montel.render.Rectangle;
import montel.scene.Grid;
import montel.scene.Setup;
import org.jspecify.annotations.Nullable;

/** All that has been computed of one picture. */
public final class Frame {
  /** A pan counts as whole pixels if it is this near; no picture could show the difference. */
  private static final double PIXEL_TOLERANCE = 1e-3;

  private final Setup setup;
  private final boolean shortcuts;
  private final Samples samples;
  private final List<Patch> patches = new ArrayList<>();

  /** The subsamples of some edge pixels. */
  record Patch(Edges edges, Samples subsamples) {}

  /** Where this frame's top left pixel lies in another. */
  record Shift(int x, int y) {}

  Frame(Setup setup, boolean shortcuts) {
    this.setup = setup;
    this.shortcuts = shortcuts;
    samples = new Samples(width() * height());
  }

  public Setup setup() {
    return setup;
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

  /** The job that completes a lattice, or null if all of its pixels are known. */
  @Nullable Lattice missing(Rectangle block, int stride) {
    int[] counts = samples.counts;
    int[] known =
        new int[Lattice.along(block.width(), stride) * Lattice.along(block.height(), stride)];
    int signs = 0;
    int slot = 0;
    for (int y = block.y(); y < block.bottom(); y += stride) {
      for (int at = y * width() + block.x(), end = at + block.width(); at < end; at += stride) {
        known[slot++] = counts[at];
        signs |= counts[at];
      }
    }
    return signs < 0 ? new Lattice(block, stride, known) : null;
  }

  void merge(Lattice job, Samples results) {
    int[] known = job.known();
    int columns = job.columns();
    int stride = job.stride();
    for (int row = 0; row < job.rows(); row++) {
      int to = (job.block().y() + row * stride) * width() + job.block().x();
      int from = row * columns;
      if (stride == 1 && allUnknown(known, from, columns)) {
        samples.copy(to, results, from, columns);
        continue;
      }
      for (int end = from + columns; from < end; from++, to += stride) {
        if (known[from] == Samples.UNKNOWN) {
          samples.copy(to, results, from);
        }
      }
    }
  }

  private static boolean allUnknown(int[] counts, int from, int length) {
    int at = from;
    while (at < from + length && counts[at] == Samples.UNKNOWN) {
      at++;
    }
    return at == from + length;
  }

  /**
   * Null unless the other frame samples the same program on the same grid, and overlaps this one.
   */
  @Nullable Shift shiftFrom(Frame other) {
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

  /** The part of this frame that the other covers. */
  Rectangle overlap(Frame other, Shift shift) {
    return whole().intersect(new Rectangle(-shift.x, -shift.y, other.width(), other.height()));
  }

  void adopt(Frame other, Shift shift, Rectangle block) {
    for (int y = block.y(); y < block.bottom(); y++) {
      int from = (y + shift.y) * other.width() + block.x() + shift.x;
      samples.copy(y * width() + block.x(), other.samples, from, block.width());
    }
  }

  /** Takes over another frame's patch, if all of it lies in this one. */
  void adopt(Patch patch, Shift shift) {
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
