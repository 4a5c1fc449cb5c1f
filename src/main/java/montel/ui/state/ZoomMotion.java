package montel.ui.state;

import java.math.BigDecimal;
import java.util.ArrayDeque;
import java.util.Deque;
import montel.number.Complex;
import montel.scene.Grid;
import montel.scene.Keys;
import montel.scene.Scene;

/**
 * Where a zoom will go if it carries on as it has. Its <em>travel</em> is the view's depth in
 * octaves, negated for a zoom out, so it always rises. Times are in milliseconds.
 */
final class ZoomMotion {
  /** The pace is that of the steps in this time. */
  private static final double WINDOW_MS = 500;

  /** Until there is a second step, the wheel is taken to turn ten notches a second. */
  private static final double FIRST_INTERVAL_MS = 100;

  /** The anchor is known to a hundredth of a pixel or so, and a zoom magnifies that error. */
  private static final BigDecimal MARGIN = new BigDecimal("1.005");

  private final Deque<ZoomStep> steps = new ArrayDeque<>();
  private final boolean inwards;
  private Camera camera;
  private Complex anchor = Complex.ZERO;
  private double startedAt;

  private record ZoomStep(double time, double travel, double octaves) {}

  ZoomMotion(Camera camera, boolean inwards) {
    this.camera = camera;
    this.inwards = inwards;
  }

  /** By how many octaves a view is magnified from another; 0 if more than that has changed. */
  static double octaves(Chart from, Chart to) {
    Grid a = from.grid();
    Grid b = to.grid();
    boolean alike =
        a.width() == b.width() && a.height() == b.height() && a.shape().equals(b.shape());
    return alike && Placement.of(from, to) != null ? depth(to) - depth(from) : 0;
  }

  /** Takes note of a step in this zoom's direction. */
  void add(Chart from, Camera to, double now) {
    camera = to;
    Chart chart = to.chart();
    double octaves = octaves(from, chart);
    // The anchor is the step's fixed point. A pinch that also pans may have it far outside.
    Complex fixed =
        chart.grid().position(from.grid().point(0, 0)).times(1 / (1 - Math.pow(2, octaves)));
    anchor =
        new Complex(
            Math.max(0, Math.min(chart.grid().width(), fixed.re())),
            Math.max(0, Math.min(chart.grid().height(), fixed.im())));
    steps.removeIf(step -> step.time < now - WINDOW_MS);
    startedAt = steps.isEmpty() ? now : startedAt;
    steps.add(new ZoomStep(now, inwards ? depth(chart) : -depth(chart), Math.abs(octaves)));
  }

  boolean isInwards() {
    return inwards;
  }

  Chart chart() {
    return camera.chart();
  }

  double startedAt() {
    return startedAt;
  }

  double movedAt() {
    return steps.getLast().time;
  }

  double travel() {
    return steps.getLast().travel;
  }

  /** The octaves of one notch. A busy page merges events, so it is the smallest step. */
  double notch() {
    double least = steps.getLast().octaves;
    for (ZoomStep step : steps) {
      least = Math.min(least, step.octaves);
    }
    return least;
  }

  /** Octaves a millisecond. */
  double rate() {
    ZoomStep first = steps.getFirst();
    return steps.size() == 1
        ? first.octaves / FIRST_INTERVAL_MS
        // Events that were held up arrive together, but no wheel is quicker than the screen.
        : (travel() - first.travel) / Math.max(16, movedAt() - first.time);
  }

  /** The view at a travel, with a small margin. */
  Scene viewAt(double travel) {
    Complex about = anchor.times(1 / chart().density());
    Scene view = camera.zoom(about, about, Math.pow(2, (inwards ? 1 : -1) * (travel - travel())));
    return Camera.spanning(view, view.get(Keys.SPAN).multiply(MARGIN));
  }

  /** How far a picture is from having the anchor where the view has it, as a share of its size. */
  double miss(Grid picture) {
    Grid view = chart().grid();
    Complex there = picture.position(view.point(anchor.re(), anchor.im()));
    return Math.max(
        Math.abs(there.re() / picture.width() - anchor.re() / view.width()),
        Math.abs(there.im() / picture.height() - anchor.im() / view.height()));
  }

  private static double depth(Chart chart) {
    return chart.grid().depth() * Math.log(10) / Math.log(2);
  }
}
