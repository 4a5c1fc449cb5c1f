package montel.ui.state;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.function.DoubleSupplier;
import montel.scene.Grid;
import montel.scene.Scene;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a zoom sharp while it moves. A keyframe is a small picture of a view that the zoom is about
 * to reach. They are drawn one after another, each with the pixels that there is time for, and each
 * is shown when the zoom gets to it. Travel is as in {@link ZoomMotion}; times are in milliseconds.
 */
public final class Keyframes {
  /** The most that a keyframe's pixels should be magnified: 4, with a margin for rounding. */
  private static final double MAX_MAGNIFICATION = 3.8;

  /**
   * A keyframe that serves x octaves needs 4^x times the pixels, so the cost of an octave is least
   * near this x.
   */
  private static final double OCTAVES = 0.7;

  /** In a quick zoom it serves more, since each keyframe has a fixed cost too. */
  private static final double MIN_INTERVAL_MS = 50;

  /** A keyframe is planned to take this share of the time until it is due, in case it is slower. */
  private static final double SAFE_SHARE = 0.8;

  /** The most time for pixels that are not needed, since the full picture may have to wait. */
  private static final double MAX_SPARE_MS = 100;

  /** More pixels than are needed may take this share of the time. The rest builds up a lead. */
  private static final double SHARE_OF_TIME = 0.6;

  /** The lead bridges a slow keyframe, but is wasted when the zoom stops or turns. */
  private static final double MAX_LEAD_MS = 800;

  /** Further ahead than this, the least move of the pointer would spoil a keyframe. */
  private static final double MAX_LEAD_OCTAVES = 5;

  /** After this long without a step, the zoom has probably stopped. */
  private static final double REST_MS = 130;

  /** With less time than this, a keyframe would be all overhead. */
  private static final double MIN_TIME_MS = 30;

  private static final int MIN_PIXELS = 64 * 64;

  /** Heights come in steps, since the engine reuses its arrays for a picture of the same size. */
  private static final int ROWS_STEP = 16;

  /** A keyframe that is off by more than this share of the pane is drawn again. */
  private static final double MAX_MISS = 0.05;

  /** A keyframe's picture. Once it is complete, {@link #finished} must be called. */
  public interface KeyframePicture {
    /** From 0 to 1. */
    double progress();

    void show();

    void cancel();
  }

  /** It serves the travel from {@code start} until {@code end}. */
  private record Keyframe(KeyframePicture picture, Grid grid, double start, double end) {
    double pixels() {
      return (double) grid.width() * grid.height();
    }
  }

  private final DoubleSupplier clock;
  private final BiFunction<Scene, Chart, KeyframePicture> draw;

  /** The finished keyframes that the zoom has not passed, in order. The first may be on show. */
  private final List<Keyframe> ready = new ArrayList<>();

  private @Nullable Keyframe running;
  private @Nullable Keyframe shown;
  private @Nullable ZoomMotion motion;
  private double runningSince;

  /** Pixels a millisecond, as of the last keyframe. */
  private double speed = 1000;

  /** {@code draw} starts the picture of a scene on a chart. */
  public Keyframes(DoubleSupplier clock, BiFunction<Scene, Chart, KeyframePicture> draw) {
    this.clock = clock;
    this.draw = draw;
  }

  /** Follows a step of a gesture. Returns false, and does nothing, if the step is no zoom. */
  public boolean follow(Chart from, Camera to) {
    double octaves = ZoomMotion.octaves(from, to.chart());
    if (octaves == 0) {
      return false;
    }
    if (motion == null || motion.isInwards() != octaves > 0) {
      clear();
      motion = new ZoomMotion(to, octaves > 0);
    }
    ZoomMotion zoom = motion;
    zoom.add(from, to, clock.getAsDouble());
    ready.removeIf(keyframe -> zoom.miss(keyframe.grid) > MAX_MISS);
    if (running != null && zoom.miss(running.grid) > MAX_MISS) {
      stop();
    } else if (running != null && isHopeless(running, zoom)) {
      measure(running, Math.max(0.25, running.picture.progress()));
      stop();
    }
    advance(zoom);
    return true;
  }

  /** The running keyframe is complete. */
  public void finished() {
    if (running != null && motion != null) {
      measure(running, 1);
      ready.add(running);
      running = null;
      advance(motion);
    }
  }

  /** Whether the running keyframe is the next to be shown, and so worth a wait. */
  public boolean isAwaited() {
    return running != null && ready.stream().allMatch(keyframe -> keyframe == shown);
  }

  /** Cancels the running keyframe. The finished ones still serve if the zoom goes on. */
  public void stop() {
    if (running != null) {
      running.picture.cancel();
      running = null;
    }
  }

  /** Forgets the zoom and its keyframes. */
  public void clear() {
    stop();
    ready.clear();
    shown = null;
    motion = null;
  }

  /** The zoom has passed it, it is far from done, and a smaller one would be quicker. */
  private static boolean isHopeless(Keyframe keyframe, ZoomMotion zoom) {
    return hasReached(zoom, keyframe.end)
        && keyframe.picture.progress() < 0.5
        && keyframe.pixels() > 2 * MIN_PIXELS;
  }

  private static boolean hasReached(ZoomMotion zoom, double travel) {
    return zoom.travel() > travel - zoom.notch() / 100;
  }

  private void measure(Keyframe keyframe, double share) {
    speed = share * keyframe.pixels() / Math.max(1, clock.getAsDouble() - runningSince);
  }

  private void advance(ZoomMotion zoom) {
    while (ready.size() > 1 && hasReached(zoom, ready.get(1).start)) {
      ready.remove(0);
    }
    if (!ready.isEmpty() && ready.get(0) != shown && hasReached(zoom, ready.get(0).start)) {
      shown = ready.get(0);
      shown.picture.show();
    }
    if (running == null && clock.getAsDouble() < zoom.movedAt() + REST_MS) {
      startNext(zoom);
    }
  }

  private void startNext(ZoomMotion zoom) {
    double now = clock.getAsDouble();
    double notch = zoom.notch();
    double rate = zoom.rate();
    double waited = now - zoom.movedAt();
    double maxLead = Math.min(MAX_LEAD_MS, MAX_LEAD_OCTAVES / rate);
    double quickest = Math.min(maxLead, Math.max(MIN_TIME_MS, MIN_PIXELS / speed));
    double start = zoom.travel() + notch * Math.ceil(rate * (waited + quickest) / notch);
    double planned = ready.isEmpty() ? start : ready.get(ready.size() - 1).end;
    double time = (Math.max(start, planned) - zoom.travel()) / rate - waited;
    // A zoom that has only just begun may well be a single notch.
    if (planned > start && time > Math.min(maxLead, now - zoom.startedAt() + REST_MS)) {
      return;
    }
    start = Math.max(start, planned);
    double length =
        notch * Math.max(1, Math.rint(Math.max(OCTAVES, rate * MIN_INTERVAL_MS) / notch));
    Grid full = zoom.chart().grid();
    // It must cover the widest view that it serves, and be fine enough for the narrowest.
    double scale = Math.pow(2, length - notch) / MAX_MAGNIFICATION;
    double needed = scale * scale * full.width() * full.height();
    double spare = Math.min(SHARE_OF_TIME * length / rate, MAX_SPARE_MS);
    double wanted = Math.ceil(rowSteps(full, Math.max(needed, speed * spare)));
    double affordable = Math.rint(rowSteps(full, Math.max(MIN_PIXELS, SAFE_SHARE * speed * time)));
    Scene view = zoom.viewAt(zoom.isInwards() ? start : start + length - notch);
    Chart chart =
        zoom.chart().resized(view, ROWS_STEP * (int) Math.max(1, Math.min(wanted, affordable)));
    runningSince = now;
    // A zoom out has bare margins until its first keyframe, which therefore serves at once.
    double from = zoom.isInwards() || !ready.isEmpty() ? start : zoom.travel();
    running = new Keyframe(draw.apply(view, chart), chart.grid(), from, start + length);
  }

  /** The height, in steps, of a picture with so many pixels and the pane's proportions. */
  private static double rowSteps(Grid pane, double pixels) {
    return Math.sqrt(pixels * pane.height() / pane.width()) / ROWS_STEP;
  }
}
