package montel.ui.pane.picture;

import java.util.function.BiConsumer;
import montel.platform.Engine;
import montel.platform.RenderListener;
import montel.platform.Rendering;
import montel.render.RenderRequest;
import montel.scene.Grid;
import montel.scene.Scene;
import montel.ui.dom.Debouncer;
import montel.ui.pane.Viewport;
import montel.ui.state.Chart;
import montel.ui.state.PageKeys;
import montel.ui.state.PaneScene;
import org.jspecify.annotations.Nullable;
import org.teavm.jso.browser.Performance;

/**
 * Draws small, quick pictures, each shown whole. Those that follow a moving parameter come one
 * after another, with as many pixels as the machine can manage in a frame.
 */
final class PreviewRenderer implements RenderListener {
  private static final double FRAME_MS = 30;
  private static final int GRACE_MS = 200;
  private static final double FEWEST_PIXELS = 64 * 64;
  private static final double GLIMPSE_PIXELS = 128 * 128;

  /** Sizes come in steps, since the engine reuses its arrays for a picture of the same size. */
  private static final double SIZE_STEP = 1.25;

  private final Engine engine;
  private final Viewport viewport;
  private final BiConsumer<Rendering, Chart> show;
  private final Debouncer overdue = new Debouncer(GRACE_MS, this::giveUp);
  private double pixels = 512 * 512;
  private @Nullable PaneScene waiting;
  private @Nullable Sketch running;

  private record Sketch(Rendering rendering, Chart chart, Runnable afterwards) {}

  PreviewRenderer(Engine engine, Viewport viewport, BiConsumer<Rendering, Chart> show) {
    this.engine = engine;
    this.viewport = viewport;
    this.show = show;
  }

  /** Sketches a subject as soon as the sketch in hand is done, unless another comes first. */
  void follow(PaneScene paneScene) {
    waiting = paneScene;
    if (running == null) {
      next();
    } else {
      overdue.start();
    }
  }

  /** Sketches a subject at once and very small, and then calls back. */
  void drawOnce(PaneScene paneScene, Runnable afterwards) {
    stop();
    start(paneScene, GLIMPSE_PIXELS, afterwards);
  }

  void stop() {
    waiting = null;
    next();
  }

  @Override
  public void finished(Rendering rendering) {
    if (running != null) {
      show.accept(rendering, running.chart());
      running.afterwards().run();
    }
    next();
  }

  /** The full picture that follows will fail in the same way, and say why. */
  @Override
  public void failed(Rendering rendering, String message) {
    stop();
  }

  private void giveUp() {
    adapt(0.25);
    next();
  }

  private void next() {
    PaneScene paneScene = waiting;
    waiting = null;
    overdue.cancel();
    if (running != null) {
      running.rendering().release();
      running = null;
    }
    if (paneScene != null) {
      double startedAt = Performance.now();
      start(paneScene, pixels, () -> adapt(Math.sqrt(FRAME_MS / (Performance.now() - startedAt))));
    }
  }

  private void adapt(double factor) {
    pixels = Math.min(area(), Math.max(FEWEST_PIXELS, pixels * factor));
  }

  private void start(PaneScene paneScene, double size, Runnable afterwards) {
    Chart full = viewport.chart();
    double steps = Math.rint(Math.log(size / area()) / 2 / Math.log(SIZE_STEP));
    double scale = Math.pow(SIZE_STEP, Math.min(0, steps));
    int width = (int) Math.ceil(full.grid().width() * scale);
    int height = (int) Math.ceil(full.grid().height() * scale);
    Scene scene = paneScene.scene();
    RenderRequest request =
        RenderRequest.of(scene, width, height).withShortcuts(scene.get(PageKeys.SHORTCUTS));
    running =
        new Sketch(
            engine.render(request, this),
            Chart.of(scene, width, height, height / full.height()),
            afterwards);
  }

  private double area() {
    Grid grid = viewport.chart().grid();
    return (double) grid.width() * grid.height();
  }
}
