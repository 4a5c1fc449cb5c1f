package montel.ui.pane.picture;

import java.util.function.BiConsumer;
import montel.engine.Engine;
import montel.engine.RenderListener;
import montel.engine.Rendering;
import montel.render.RenderRequest;
import montel.scene.Grid;
import montel.scene.Keys;
import montel.scene.Scene;
import montel.scene.Setup;
import montel.ui.dom.Dom;
import montel.ui.pane.Viewport;
import montel.ui.state.Chart;
import montel.ui.state.LatestRequest;
import montel.ui.state.PageKeys;
import montel.ui.state.PaneScene;
import org.teavm.jso.browser.Performance;

/**
 * Draws small, quick pictures, each shown whole. Those that follow a moving parameter come one
 * after another, with as many pixels as the machine can manage in a frame.
 */
final class PreviewRenderer {
  /** The time that a preview should take. */
  private static final double FRAME_MS = 30;

  /** How long a superseded preview may go on before a smaller one takes its place. */
  private static final int GRACE_MS = 200;

  private static final double MIN_PIXELS = 64 * 64;
  private static final double SINGLE_PREVIEW_PIXELS = 128 * 128;

  /** Sizes come in steps, since the engine reuses its arrays for a picture of the same size. */
  private static final double SIZE_STEP = 1.25;

  private final Engine engine;
  private final Viewport viewport;
  private final BiConsumer<Rendering, Chart> show;
  private final LatestRequest requests =
      new LatestRequest(action -> Dom.after(GRACE_MS, action), () -> adapt(0.25));
  private double pixels = 512 * 512;

  PreviewRenderer(Engine engine, Viewport viewport, BiConsumer<Rendering, Chart> show) {
    this.engine = engine;
    this.viewport = viewport;
    this.show = show;
  }

  /** Previews a scene once the running preview is done, unless a newer scene comes first. */
  void follow(PaneScene paneScene) {
    requests.submit(
        () -> {
          double startedAt = Performance.now();
          return start(
              paneScene,
              pixels,
              () -> adapt(Math.sqrt(FRAME_MS / (Performance.now() - startedAt))));
        });
  }

  /** Previews a scene at once and very small, and then calls back. */
  void drawOnce(PaneScene paneScene, Runnable onShown) {
    stop();
    requests.submit(() -> start(paneScene, SINGLE_PREVIEW_PIXELS, onShown));
  }

  void stop() {
    requests.cancel();
  }

  private void adapt(double factor) {
    pixels = Math.min(area(), Math.max(MIN_PIXELS, pixels * factor));
  }

  /** Draws about so many pixels, and returns what cancels that. */
  private Runnable start(PaneScene paneScene, double size, Runnable onShown) {
    Chart full = viewport.chart();
    double steps = Math.rint(Math.log(size / area()) / 2 / Math.log(SIZE_STEP));
    double scale = Math.pow(SIZE_STEP, Math.min(0, steps));
    Scene scene = paneScene.scene();
    Chart chart = full.resized(scene, (int) Math.ceil(full.grid().height() * scale));
    return engine.render(request(scene, chart, 0), listener(chart, onShown))::release;
  }

  /**
   * A search for the limit would not fit in a frame, so the limit is the scene's first, or the
   * given one if that is higher. The full picture that follows makes the search.
   */
  static RenderRequest request(Scene scene, Chart chart, int minLimit) {
    Scene pinned = scene.with(Keys.ITERATIONS, Math.max(minLimit, Setup.iterations(scene)));
    return RenderRequest.of(pinned, chart.grid().width(), chart.grid().height())
        .withRefinement(RenderRequest.Refinement.AT_ONCE)
        .withShortcuts(scene.get(PageKeys.SHORTCUTS));
  }

  private RenderListener listener(Chart chart, Runnable onShown) {
    return new RenderListener() {
      @Override
      public void finished(Rendering rendering) {
        show.accept(rendering, chart);
        onShown.run();
        rendering.release();
        requests.finished();
      }

      /** The full picture that follows will fail in the same way, and say why. */
      @Override
      public void failed(Rendering rendering, String message) {
        stop();
      }
    };
  }

  private double area() {
    Grid grid = viewport.chart().grid();
    return (double) grid.width() * grid.height();
  }
}
