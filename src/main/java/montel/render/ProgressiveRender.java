package montel.render;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.DoubleSupplier;
import montel.colour.Legend;
import montel.colour.SampleStatistics;
import montel.render.Job.Edges;
import montel.render.Job.Lattice;
import montel.scene.Samples;
import montel.scene.Scene;
import montel.scene.Setup;
import org.jspecify.annotations.Nullable;

/**
 * The course of one picture: what an earlier frame has, coarse passes, every pixel, then edges. It
 * hands out jobs for workers, and does its own work in steps short enough for the main thread.
 */
public final class ProgressiveRender {
  private static final int SURVEY_STRIDE = 8;
  private static final int SLOW_FIRST_STRIDE = 32;
  private static final int SMOOTHING = 0;
  private static final int TILES_PER_WORKER = 8;

  /**
   * A pass in between is added when the whole picture promises to take longer, per pixel of gap.
   */
  private static final double PATIENCE_MS = 3000;

  private final ArrayPool storage;
  private final SampleBuffer frame;
  private final Repainter display;
  private final boolean preview;
  private final boolean antialias;
  private final @Nullable Mirror mirror;
  private final int workers;
  private final DoubleSupplier clock;
  private final Deque<Runnable> chores = new ArrayDeque<>();
  private final Deque<Rectangle> tiles = new ArrayDeque<>();
  private final Deque<Job> jobs = new ArrayDeque<>();
  private int stride;
  private int outstanding;
  private double passStart;
  private double progress;
  private double progressPerTile;
  private boolean sharp;
  private boolean finished;
  private boolean released;

  /**
   * Throws InputException for a bad colouring.
   *
   * @param clock the time in milliseconds
   * @param painted told of each block of {@link #pixels} that has changed
   */
  public ProgressiveRender(
      RenderRequest request,
      Setup setup,
      int workers,
      DoubleSupplier clock,
      Consumer<Rectangle> painted) {
    storage = ArrayPool.of(request.width() * request.height());
    frame = new SampleBuffer(setup, request.shortcuts(), storage.samples());
    display =
        new Repainter(
            frame, storage.pixels(), request.scene(), request.survey(), chores::add, painted);
    preview = request.preview();
    antialias = request.antialias();
    mirror = request.shortcuts() ? Mirror.of(setup) : null;
    this.workers = workers;
    this.clock = clock;
    SampleBuffer previous = request.previous();
    if (previous != null) {
      adopt(previous);
    }
    boolean slow = setup.grid().depth() > 12 || setup.iterations() > 20_000;
    chores.add(() -> beginPass(preview && slow ? SLOW_FIRST_STRIDE : SURVEY_STRIDE));
  }

  public SampleBuffer frame() {
    return frame;
  }

  /** Each is an int whose bytes from the lowest are red, green, blue and alpha. */
  public int[] pixels() {
    return storage.pixels();
  }

  public SampleStatistics survey() {
    return display.survey();
  }

  public List<Legend> legends() {
    return display.legends();
  }

  /** The share of the pixels that are known, near enough. */
  public double progress() {
    return progress;
  }

  /** Whether every pixel is computed and painted, antialiasing apart. */
  public boolean isSharp() {
    return sharp;
  }

  public boolean isFinished() {
    return finished && chores.isEmpty();
  }

  /** Gives up computing. The picture can still be recoloured. */
  public void stop() {
    finished = true;
    chores.clear();
    tiles.clear();
    jobs.clear();
  }

  /**
   * Stops, and lets a later drawing have this one's arrays: neither frame nor pixels may be used
   * again.
   */
  public void release() {
    stop();
    if (!released) {
      released = true;
      storage.giveBack();
    }
  }

  /** Paints the picture again in the scene's colours. Throws if a colouring key is bad. */
  public void recolour(Scene scene) {
    display.recolour(scene);
  }

  /** Does a millisecond or so of work. Returns false if there is none until a job comes back. */
  public boolean step() {
    Runnable chore = chores.poll();
    if (chore != null) {
      chore.run();
    } else if (!tiles.isEmpty() && jobs.size() < 2 * workers) {
      prepare(tiles.remove());
    } else if (!finished && outstanding == 0 && waiting() == 0) {
      endPass();
    } else {
      return false;
    }
    return true;
  }

  /** How many pieces of this pass have not been handed out. */
  public int waiting() {
    return tiles.size() + jobs.size();
  }

  /** The next job, if one is ready. */
  public @Nullable Job take() {
    outstanding += jobs.isEmpty() ? 0 : 1;
    return jobs.poll();
  }

  /** Takes back a job whose worker died. */
  public void giveBack(Job job) {
    outstanding--;
    jobs.addFirst(job);
  }

  /** The job's samples come first in the results, which are not kept. */
  public void complete(Job job, Samples results) {
    outstanding--;
    if (job instanceof Lattice lattice) {
      frame.merge(lattice, results);
      chores.add(() -> show(job.block()));
    } else {
      SampleBuffer.Patch patch = new SampleBuffer.Patch((Edges) job, new Samples(job.size()));
      patch.subsamples().copy(0, results, 0, job.size());
      frame.patches().add(patch);
      display.smooth(patch);
    }
  }

  private void adopt(SampleBuffer previous) {
    SampleBuffer.Shift shift = frame.shiftFrom(previous);
    if (shift != null) {
      for (Rectangle band : Tiling.bands(frame.overlap(previous, shift))) {
        chores.add(() -> frame.adopt(previous, shift, band));
      }
      for (SampleBuffer.Patch patch : previous.patches()) {
        chores.add(() -> frame.adopt(patch, shift));
      }
    }
  }

  private void beginPass(int next) {

    stride = next;
    List<Rectangle> regions =
        stride == 1 && mirror != null
            ? frame.whole().around(mirror.derived())
            : List.of(frame.whole());
    // The survey is a 64th of the work, and each piece of it costs a round trip.
    int perWorker = stride != SURVEY_STRIDE ? TILES_PER_WORKER : preview ? 2 : 1;
    tiles.addAll(Tiling.shuffled(regions, stride, perWorker * workers));
    progressPerTile = (1.0 / stride / stride - progress) / tiles.size();
    passStart = clock.getAsDouble();
  }

  private void prepare(Rectangle tile) {
    Job job = frame.missing(tile, stride);
    if (job == null) {
      show(tile);
    } else {
      jobs.add(job);
    }
  }

  private void show(Rectangle tile) {
    progress = Math.min(1, progress + progressPerTile);
    if (stride == 1) {
      display.paint(tile);
      if (mirror != null) {
        display.paint(mirror.reflect(tile, frame.samples()));
      }
    } else if (preview && stride < SURVEY_STRIDE) {
      display.preview(tile, stride);
    } else if (preview && clock.getAsDouble() - passStart > 100) {
      display.surveyAgain(stride);
      display.preview(tile, stride);
    }
  }

  private void endPass() {
    if (stride > 1) {
      endCoarsePass();
    } else if (stride == 1) {
      stride = SMOOTHING;
      display.complete();
      chores.add(this::beginSmoothing);
    } else {
      finished = true;
    }
  }

  private void endCoarsePass() {
    if (stride >= SURVEY_STRIDE) {
      display.surveyAgain(stride);
      if (preview) {
        display.previewAll(stride);
      }
    }
    double promised = (clock.getAsDouble() - passStart) * stride * stride;
    int half = stride / 2;
    boolean between = preview && promised * half * half > 4 * PATIENCE_MS;
    int next = between ? half : stride > SURVEY_STRIDE ? SURVEY_STRIDE : 1;
    chores.add(() -> beginPass(next));
  }

  /**
   * Edges are all found before any is smoothed, so the result does not depend on the workers' pace.
   */
  private void beginSmoothing() {
    sharp = true;
    progress = 1;
    if (!antialias) {
      return;
    }
    Deque<Job> found = new ArrayDeque<>();
    for (Rectangle tile : Tiling.shuffled(List.of(frame.whole()), 1, TILES_PER_WORKER * workers)) {
      chores.add(
          () -> {
            Edges edges = display.edges(tile);
            if (edges.places().length > 0) {
              found.add(edges);
            }
          });
    }
    chores.add(() -> jobs.addAll(found));
  }
}
