package montel.ui.pane;

import java.util.function.BiConsumer;
import montel.browser.Engine;
import montel.browser.RenderListener;
import montel.browser.Rendering;
import montel.frame.Request;
import montel.scene.Scene;
import montel.ui.dom.Delay;
import montel.ui.state.Chart;
import montel.ui.state.PageKeys;
import montel.ui.state.Subject;
import org.jspecify.annotations.Nullable;
import org.teavm.jso.browser.Performance;

/**
 * Draws the quick pictures that follow a moving parameter, one after another. Each is shown whole,
 * and has as many pixels as the machine can manage in a frame.
 */
final class Sketcher implements RenderListener {
  private static final double FRAME_MS = 28;
  private static final double SIZE_STEP = 1.25;
  private static final int PATIENCE_MS = 200;
  private static final double FEWEST_PIXELS = 64 * 64;

  private final Engine engine;
  private final Viewport viewport;
  private final BiConsumer<Rendering, Chart> show;
  private final Delay overdue = new Delay(PATIENCE_MS, this::giveUp);
  private double pixels = 512 * 512;
  private @Nullable Subject waiting;
  private @Nullable Rendering running;
  private double density;
  private double startedAt;

  Sketcher(Engine engine, Viewport viewport, BiConsumer<Rendering, Chart> show) {
    this.engine = engine;
    this.viewport = viewport;
    this.show = show;
  }

  /** Sketches a subject as soon as the sketch in hand is done, unless another comes first. */
  void want(Subject subject) {
    waiting = subject;
    if (running == null) {
      next();
    }
  }

  void stop() {
    waiting = null;
    next();
  }

  @Override
  public void finished(Rendering rendering) {
    double speed = FRAME_MS / (Performance.now() - startedAt);
    Chart chart =
        new Chart(
            viewport.plane(),
            rendering.frame().setup().grid(),
            viewport.chart().inverted(),
            density);
    pixels *= Math.max(0.7, Math.min(1.15, speed));
    show.accept(rendering, chart);
    next();
  }

  /** The full picture that follows will fail in the same way, and say why. */
  @Override
  public void failed(Rendering rendering, String message) {
    stop();
  }

  private void giveUp() {
    pixels /= 4;
    next();
  }

  private void next() {
    Subject subject = waiting;
    waiting = null;
    overdue.cancel();
    if (running != null) {
      running.release();
      running = null;
    }
    if (subject != null) {
      Chart full = viewport.chart();
      double area = (double) full.grid().width() * full.grid().height();
      pixels = Math.min(area, Math.max(FEWEST_PIXELS, pixels));
      // Sizes come in steps, since the engine reuses its arrays for a picture of the same size.
      double scale =
          Math.pow(SIZE_STEP, Math.rint(Math.log(pixels / area) / 2 / Math.log(SIZE_STEP)));
      int width = (int) Math.ceil(full.grid().width() * scale);
      int height = (int) Math.ceil(full.grid().height() * scale);
      density = height / full.height();
      startedAt = Performance.now();
      Scene scene = subject.scene();
      running =
          engine.render(
              Request.of(scene, width, height).withShortcuts(scene.get(PageKeys.SHORTCUTS)), this);
      overdue.restart();
    }
  }
}
