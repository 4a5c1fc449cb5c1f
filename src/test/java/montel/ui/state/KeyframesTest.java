package montel.ui.state;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import montel.number.Complex;
import montel.render.Rectangle;
import montel.scene.Scene;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Zooms in simulated time, on a machine that draws so many pixels a millisecond. */
class KeyframesTest {
  private static final double NOTCH = 0.6;

  private final List<FakePicture> started = new ArrayList<>();
  private int now;
  private final Keyframes keyframes = new Keyframes(() -> now, (scene, chart) -> start(chart));
  private Camera camera = camera(Scene.EMPTY.with("re", "-0.75").with("span", "1e-20"));
  private Complex pointer = new Complex(900, 200);
  private Chart shown = camera.chart();
  private FakePicture running;
  private double speed = 1000;

  @ParameterizedTest
  @CsvSource({
    "0.6, 100, 800", // A wheel, on a machine that needs over a second for the whole pane.
    "0.6, 250, 400",
    "0.6, 30, 5000",
    "0.05, 16, 1500", // A touchpad.
    "-0.6, 100, 800"
  })
  void aSteadyZoomIsNeverMagnifiedMoreThanFourTimes(double octaves, int interval, double pace) {
    speed = pace;
    turn(octaves, interval, 8);
    double worst = turn(octaves, interval, 160);
    assertTrue(worst <= 4, "magnified " + worst);
    assertTrue(started.stream().noneMatch(picture -> picture.isCancelled));
  }

  @Test
  void aQuickMachineDrawsEveryPixel() {
    speed = 30_000;
    turn(NOTCH, 100, 5);
    assertEquals(1, turn(NOTCH, 100, 50), 0.01);
  }

  @Test
  void theLeadBridgesAStallOfHalfASecond() {
    speed = 2000;
    turn(NOTCH, 100, 30);
    speed = 0;
    double worst = turn(NOTCH, 100, 5);
    speed = 2000;
    assertTrue(Math.max(worst, turn(NOTCH, 100, 20)) <= 4);
  }

  @Test
  void aCostlyPlaceGetsCoarserKeyframesAndNoSmear() {
    turn(NOTCH, 100, 10);
    speed = 60;
    turn(NOTCH, 100, 15);
    // 6,000 pixels for each notch are magnified 12 times.
    double worst = turn(NOTCH, 100, 50);
    assertTrue(worst < 24, "magnified " + worst);
  }

  @Test
  void keyframesFollowThePointerAndATurn() {
    speed = 2000;
    turn(NOTCH, 100, 30);
    pointer = new Complex(100, 600);
    turn(NOTCH, 100, 2);
    assertTrue(turn(NOTCH, 100, 30) <= 4);
    turn(-NOTCH, 100, 2);
    assertTrue(turn(-NOTCH, 100, 30) <= 4);
  }

  @Test
  void aSingleNotchCostsOneKeyframeAndAPanNone() {
    speed = 30_000;
    assertFalse(keyframes.follow(camera.chart(), camera(camera.pan(40, 0))));
    turn(NOTCH, 1000, 1);
    assertEquals(1, started.size());
    assertNull(running);
  }

  @Test
  void onlyTheKeyframeThatIsNeededNextIsWaitedFor() {
    turn(NOTCH, 10, 1);
    assertTrue(keyframes.isAwaited());
    keyframes.clear();
    assertTrue(started.get(0).isCancelled);
    turn(NOTCH, 100, 20);
    turn(NOTCH, 1, 1);
    assertTrue(running != null && !keyframes.isAwaited());
  }

  /** Returns the greatest magnification on the way, which is infinite if the view had a margin. */
  private double turn(double octaves, int interval, int notches) {
    double worst = 0;
    for (int notch = 0; notch < notches; notch++) {
      Chart before = camera.chart();
      camera = camera(camera.zoom(pointer, pointer, Math.pow(2, octaves)));
      assertTrue(keyframes.follow(before, camera));
      // Only a notch makes it worse.
      worst = Math.max(worst, magnification(shown));
      for (int ms = 0; ms < interval; ms++) {
        tick();
      }
    }
    return worst;
  }

  private void tick() {
    now++;
    if (running != null) {
      running.done += speed;
      if (running.progress() >= 1) {
        running = null;
        keyframes.finished();
      }
    }
  }

  private double magnification(Chart picture) {
    Placement at = Placement.of(picture, camera.chart());
    Rectangle whole = new Rectangle(0, 0, picture.grid().width(), picture.grid().height());
    return at != null && at.fills(whole, picture, camera.chart())
        ? picture.grid().pixel().doubleValue() / camera.chart().grid().pixel().doubleValue()
        : Double.POSITIVE_INFINITY;
  }

  private FakePicture start(Chart chart) {
    assertNull(running, "two keyframes at once");
    running = new FakePicture(chart);
    started.add(running);
    return running;
  }

  private static Camera camera(Scene view) {
    return new Camera(view, Chart.of(view, 1280, 720, 1));
  }

  private final class FakePicture implements Keyframes.KeyframePicture {
    private final Chart chart;
    private double done;
    private boolean isCancelled;

    FakePicture(Chart chart) {
      this.chart = chart;
    }

    @Override
    public double progress() {
      return done / chart.grid().width() / chart.grid().height();
    }

    @Override
    public void show() {
      assertTrue(progress() >= 1, "an unfinished keyframe is shown");
      // The canvas keeps a finer picture.
      shown = magnification(shown) < magnification(chart) ? shown : chart;
    }

    @Override
    public void cancel() {
      isCancelled = true;
      running = null;
    }
  }
}
