package montel.render;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.DoubleSupplier;
import montel.colour.Legend;
import montel.perturbation.PrecisionPolicy;
import montel.render.Job.Edges;
import montel.render.Job.Lattice;
import montel.render.RenderRequest.Refinement;
import montel.scene.Samples;
import montel.scene.Scene;
import montel.scene.Setup;
import org.jspecify.annotations.Nullable;

/**
 * Refines one picture, level by level. A level samples every stride-th pixel of every stride-th
 * row, skipping those that are known: from a coarser level, or from the previous picture. After the
 * level of stride 1, edges are antialiased. An automatic limit is chosen on the way, by a {@link
 * LimitSearch}: each time it changes, the coarse levels are gone through again.
 *
 * <p>It hands out jobs for workers, and does its own work in steps short enough for the main
 * thread.
 */
public final class ProgressiveRender {
  /** The colouring takes its statistics from this level, which is a 64th of the work. */
  private static final int STATISTICS_STRIDE = 8;

  /** A picture that is likely to be slow starts with this level, to show something sooner. */
  private static final int SLOW_FIRST_STRIDE = 32;

  /** Enough that the last tile leaves the other workers idle only briefly. */
  private static final int TILES_PER_WORKER = 8;

  /** A slow picture that is watched has tiles of about this long, so that its progress moves. */
  private static final double TILE_MS = 250;

  /** A tile with fewer samples would leave the kernel's lanes idle for much of its time. */
  private static final int MIN_TILE_SAMPLES = 1024;

  /** The level of stride s is added to a picture that would take longer than this over s². */
  private static final double SLOW_PICTURE_MS = 12_000;

  /** A coarse level that has taken this long is shown tile by tile, not only at its end. */
  private static final double SLOW_LEVEL_MS = 100;

  private final PictureArrays arrays;
  private final SampleBuffer buffer;
  private final Repainter repainter;
  private final boolean preview;
  private final boolean atOnce;
  private final boolean antialias;
  private final @Nullable Mirror mirror;
  private final int workers;
  private final DoubleSupplier clock;

  /** The main thread's own work, a millisecond or so each. */
  private final Deque<Runnable> steps = new ArrayDeque<>();

  /** This level's tiles that have not been made into jobs yet. */
  private final Deque<Rectangle> tiles = new ArrayDeque<>();

  private final Deque<Job> jobs = new ArrayDeque<>();

  /** The previous picture's antialiasing, which serves if its limit is this one's too. */
  private final List<Runnable> patchCopies = new ArrayList<>();

  private final int startLimit;
  private final double startedAt;
  private boolean hasCopiedPixels;

  /** Null once the limit is settled. */
  private @Nullable LimitSearch search;

  private RenderPhase phase = RenderPhase.SAMPLING;
  private int stride;
  private int jobsInFlight;
  private double levelStart;

  /** What all the pixels would take, at the pace of the last level. */
  private double estimatedMs;

  private double progress;
  private double progressPerTile;
  private boolean sharp;
  private boolean released;

  private enum RenderPhase {
    SAMPLING,
    ANTIALIASING,
    DONE
  }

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
    arrays = PictureArrays.of(request.width() * request.height());
    startLimit =
        Math.min(setup.maxIterations(), Math.max(setup.iterations(), request.limitGuess()));
    buffer =
        new SampleBuffer(setup.withIterations(startLimit), request.shortcuts(), arrays.samples());
    search = setup.mayRise() ? new LimitSearch(setup, buffer, STATISTICS_STRIDE) : null;
    repainter =
        new Repainter(
            buffer, arrays.pixels(), request.scene(), request.statistics(), steps::add, painted);
    preview = request.refinement() == Refinement.PREVIEWED;
    atOnce = request.refinement() == Refinement.AT_ONCE && search == null;
    antialias = request.antialias();
    mirror = request.shortcuts() ? Mirror.of(setup) : null;
    this.workers = workers;
    this.clock = clock;
    startedAt = clock.getAsDouble();
    SampleBuffer previous = request.previous();
    if (previous != null) {
      reuse(previous);
    }
    boolean slow = !PrecisionPolicy.triesDoubles(setup.grid()) || startLimit > 20_000;
    int first = atOnce ? 1 : preview && slow ? SLOW_FIRST_STRIDE : STATISTICS_STRIDE;
    steps.add(() -> beginLevel(first));
  }

  public SampleBuffer sampleBuffer() {
    return buffer;
  }

  /** Each is an int whose bytes from the lowest are red, green, blue and alpha. */
  public int[] pixels() {
    return arrays.pixels();
  }

  public List<Legend> legends() {
    return repainter.legends();
  }

  /** Roughly the share of the pixels that are known. */
  public double progress() {
    return progress;
  }

  /** Whether the sample buffer's limit is final. */
  public boolean isLimitSettled() {
    return search == null;
  }

  /** The share of the pixels that are undecided, once the limit is settled. */
  public double undecidedShare() {
    return buffer.undecidedShare(STATISTICS_STRIDE);
  }

  /** The iteration limit to run jobs with. It changes only while none is out. */
  public int jobLimit() {
    Scouts scouts = scouts();
    return scouts == null ? buffer.limit() : scouts.reach();
  }

  /** Whether every pixel is computed and painted, antialiasing apart. */
  public boolean isSharp() {
    return sharp;
  }

  public boolean isFinished() {
    return phase == RenderPhase.DONE && steps.isEmpty();
  }

  /** Gives up computing. The picture can still be recoloured. */
  public void stop() {
    phase = RenderPhase.DONE;
    steps.clear();
    tiles.clear();
    jobs.clear();
  }

  /** Stops, and lets a later picture have the samples and pixels, which may not be used again. */
  public void release() {
    stop();
    if (!released) {
      released = true;
      arrays.recycle();
    }
  }

  /** Paints the picture again in the scene's colours. Throws InputException for a bad colouring. */
  public void recolour(Scene scene) {
    repainter.recolour(scene);
  }

  /** Does a millisecond or so of work. Returns false if there is none until a job comes back. */
  public boolean step() {
    Runnable step = steps.poll();
    if (step != null) {
      step.run();
    } else if (!tiles.isEmpty() && jobs.size() < 2 * workers) {
      prepare(tiles.remove());
    } else if (phase != RenderPhase.DONE && jobsInFlight == 0 && waiting() == 0) {
      endLevel();
    } else {
      return false;
    }
    return true;
  }

  /** How many of this level's tiles have not been handed out. */
  public int waiting() {
    return tiles.size() + jobs.size();
  }

  /** The next job, if one is ready. */
  public @Nullable Job take() {
    jobsInFlight += jobs.isEmpty() ? 0 : 1;
    return jobs.poll();
  }

  /** Takes back a job whose worker died. */
  public void giveBack(Job job) {
    jobsInFlight--;
    jobs.addFirst(job);
  }

  /** The job's samples come first in the results, which are not kept. */
  public void complete(Job job, Samples results) {
    jobsInFlight--;
    Scouts scouts = scouts();
    if (scouts != null) {
      scouts.complete(results);
    } else if (job instanceof Lattice lattice) {
      buffer.merge(lattice, results);
      steps.add(() -> show(job.block()));
    } else {
      SampleBuffer.Patch patch = new SampleBuffer.Patch((Edges) job, new Samples(job.size()));
      patch.subsamples().copy(0, results, 0, job.size());
      buffer.add(patch);
      repainter.antialias(patch);
    }
  }

  private @Nullable Scouts scouts() {
    return search == null ? null : search.scouts();
  }

  private void reuse(SampleBuffer previous) {
    SampleBuffer.Shift shift = buffer.shiftFrom(previous);
    if (shift != null) {
      hasCopiedPixels = true;
      for (Rectangle band : Tiling.bands(buffer.overlap(previous, shift))) {
        steps.add(() -> buffer.copyFrom(previous, shift, band));
      }
      for (SampleBuffer.Patch patch : previous.patches()) {
        (search == null ? steps : patchCopies).add(() -> buffer.copyPatch(patch, shift));
      }
    }
  }

  private void beginLevel(int next) {
    levelStart = next == stride ? levelStart : clock.getAsDouble();
    stride = next;
    List<Rectangle> regions =
        stride == 1 && mirror != null
            ? buffer.whole().around(mirror.derived())
            : List.of(buffer.whole());
    // Where a level is small, the round trip of each tile would outweigh its work.
    int perWorker = atOnce ? 3 : stride != STATISTICS_STRIDE ? TILES_PER_WORKER : preview ? 2 : 1;
    tiles.addAll(Tiling.shuffled(regions, stride, tileCount(stride, perWorker)));
    // A fine survey may have to be made many times, so it counts as no more than a coarse one.
    double side = search == null ? stride : Math.max(stride, STATISTICS_STRIDE);
    progressPerTile = Math.max(0, 1 / side / side - progress) / tiles.size();
  }

  private int tileCount(int level, int minPerWorker) {
    double most = (double) buffer.whole().area() / MIN_TILE_SAMPLES;
    double wanted = preview ? Math.min(most, workers * estimatedMs / TILE_MS) / level / level : 0;
    return Math.max(minPerWorker * workers, (int) wanted);
  }

  private void prepare(Rectangle tile) {
    Job job = buffer.missing(tile, stride);
    if (job == null) {
      show(tile);
    } else {
      jobs.add(job);
    }
  }

  private void show(Rectangle tile) {
    progress = Math.min(1, progress + progressPerTile);
    if (stride == 1) {
      Rectangle reflected = mirror == null ? null : mirror.reflect(tile, buffer.samples());
      if (!atOnce) {
        repainter.paint(tile);
      }
      if (!atOnce && reflected != null) {
        repainter.paint(reflected);
      }
    } else if (showsPreview() && stride < STATISTICS_STRIDE) {
      repainter.preview(tile, stride);
    } else if (preview && clock.getAsDouble() - levelStart > SLOW_LEVEL_MS) {
      repainter.updateStatistics(stride);
      repainter.preview(tile, stride);
    }
  }

  /** A quick search is not shown, since what is undecided at first would flash up black. */
  private boolean showsPreview() {
    return preview && (search == null || clock.getAsDouble() - startedAt > SLOW_LEVEL_MS);
  }

  private void endLevel() {
    if (phase == RenderPhase.ANTIALIASING) {
      phase = RenderPhase.DONE;
    } else if (search != null && stride == search.stride()) {
      endSurvey(search);
    } else if (stride > 1) {
      endCoarseLevel();
    } else {
      phase = RenderPhase.ANTIALIASING;
      if (atOnce) {
        repainter.updateStatistics(STATISTICS_STRIDE);
        repainter.repaintAll(1);
      }
      repainter.complete();
      steps.add(this::beginAntialiasing);
    }
  }

  private void endSurvey(LimitSearch survey) {
    LimitSearch.Need need = survey.advance();
    if (need != LimitSearch.Need.NOTHING && showsPreview()) {
      showCoarseLevel();
    }
    Scouts scouts = survey.scouts();
    if (scouts != null) {
      jobs.add(scouts.job());
      return;
    }
    if (need == LimitSearch.Need.NOTHING) {
      search = null;
      steps.addAll(survey.limit() == startLimit ? patchCopies : List.of());
    }
    if (survey.limit() != buffer.limit()) {
      steps.add(() -> buffer.changeLimit(survey.limit(), hasCopiedPixels ? 1 : stride));
      steps.add(() -> beginLevel(STATISTICS_STRIDE));
    } else if (stride > 1 && stride < STATISTICS_STRIDE) {
      steps.add(this::showCoarseLevel);
    }
  }

  private void showCoarseLevel() {
    repainter.updateStatistics(Math.max(stride, STATISTICS_STRIDE));
    if (showsPreview() && stride > 1) {
      repainter.repaintAll(stride);
    }
  }

  private void endCoarseLevel() {
    if (stride >= STATISTICS_STRIDE) {
      showCoarseLevel();
    }
    estimatedMs = (clock.getAsDouble() - levelStart) * stride * stride;
    int half = stride / 2;
    boolean addsLevel = preview && estimatedMs * half * half > SLOW_PICTURE_MS;
    int finest = search == null ? 1 : search.stride();
    int next = addsLevel ? half : stride > STATISTICS_STRIDE ? STATISTICS_STRIDE : finest;
    steps.add(() -> beginLevel(next));
  }

  /** All edges are found before any is repainted, so the workers' pace cannot affect the result. */
  private void beginAntialiasing() {
    sharp = true;
    progress = 1;
    if (!antialias) {
      return;
    }
    Deque<Job> found = new ArrayDeque<>();
    for (Rectangle tile :
        Tiling.shuffled(List.of(buffer.whole()), 1, tileCount(1, TILES_PER_WORKER))) {
      steps.add(
          () -> {
            Edges edges = repainter.edges(tile);
            if (edges.places().length > 0) {
              buffer.expect(edges);
              found.add(edges);
            }
          });
    }
    steps.add(() -> jobs.addAll(found));
  }
}
