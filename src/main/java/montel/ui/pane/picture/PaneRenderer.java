package montel.ui.pane.picture;

import java.util.List;
import montel.base.InputException;
import montel.engine.Engine;
import montel.engine.RenderListener;
import montel.engine.Rendering;
import montel.ir.analysis.LimitIndependence;
import montel.perturbation.PrecisionPolicy;
import montel.render.Rectangle;
import montel.render.RenderRequest;
import montel.scene.Grid;
import montel.scene.Scene;
import montel.scene.Setup;
import montel.ui.dom.Debouncer;
import montel.ui.dom.NextFrame;
import montel.ui.pane.LegendCard;
import montel.ui.pane.StatusLine;
import montel.ui.pane.Viewport;
import montel.ui.state.Camera;
import montel.ui.state.Chart;
import montel.ui.state.Keyframes;
import montel.ui.state.PageKeys;
import montel.ui.state.PaneScene;
import montel.ui.state.PictureLimits;
import org.jspecify.annotations.Nullable;
import org.teavm.jso.browser.Performance;
import org.teavm.jso.dom.html.HTMLElement;

/**
 * Keeps a pane's picture up to date with the state, by the least work: a repaint for new colours,
 * previews while a parameter moves, keyframes while a zoom does, and otherwise a rendering, which
 * waits for a pause in a gesture.
 */
public final class PaneRenderer implements RenderListener {
  private static final int PAUSE_MS = 100;

  /** Longer than the time between the notches of a wheel that turns steadily. */
  private static final int ZOOM_PAUSE_MS = 150;

  /** A gesture with no pause still gets a new rendering this often. */
  private static final int MAX_WAIT_MS = 300;

  /** After a zoom by more than this many decades, the last picture's limit says little. */
  private static final double MAX_DECADES_FOR_GUESS = 2;

  private final Engine engine;
  private final PictureLimits limits;
  private final Viewport viewport;
  private final StatusLine status;
  private final LegendCard legend;
  private final PaneCanvas canvas = new PaneCanvas();
  private final PreviewRenderer previews;
  private final Keyframes keyframes = new Keyframes(Performance::now, this::drawKeyframe);
  private final Debouncer zoomPause = new Debouncer(ZOOM_PAUSE_MS, this::renderAfterZoom);
  private final Debouncer soon = new Debouncer(0, this::render);
  private final Debouncer pause = new Debouncer(PAUSE_MS, this::render);
  private final Debouncer overdue = new Debouncer(MAX_WAIT_MS, this::render);
  private final NextFrame nextPaint = new NextFrame(this::paint);
  private final NextFrame previewShown = new NextFrame(this::renderAfterPreview);
  private @Nullable PaneScene paneScene;
  private @Nullable Chart chart;
  private @Nullable Rendering rendering;

  /** The previous rendering, whose samples the present one may still be copying. */
  private @Nullable Rendering previous;

  public PaneRenderer(
      Engine engine,
      Viewport viewport,
      StatusLine status,
      LegendCard legend,
      PictureLimits limits) {
    this.limits = limits;
    this.engine = engine;
    this.viewport = viewport;
    this.status = status;
    this.legend = legend;
    previews = new PreviewRenderer(engine, viewport, this::showPreview);
  }

  public HTMLElement element() {
    return canvas.element();
  }

  /**
   * @param moving whether the scene is one of a stream, from a gesture or a resize
   */
  public void update(PaneScene next, boolean moving) {
    PaneScene last = paneScene;
    Chart before = chart;
    paneScene = next;
    chart = viewport.chart();
    canvas.place(chart);
    if (last == null || !next.content().equals(last.content())) {
      change(next, last == null || !next.script().equals(last.script()), moving);
      return;
    }
    if (!next.colours().equals(last.colours())) {
      recolour(next);
    }
    if (chart.equals(before)) {
      return;
    }
    if (moving && before != null && keyframes.follow(before, new Camera(next.scene(), chart))) {
      cancelRendering();
      previews.stop();
      status.previewed();
      zoomPause.restart();
    } else {
      keyframes.clear();
      schedule(moving, overdue::start);
    }
  }

  /** Stops computing, and keeps what there is. */
  public void stop() {
    if (status.isBusy()) {
      cancelRendering();
      previews.stop();
      keyframes.stop();
      status.stopped();
    }
  }

  /** Goes on with a picture that was stopped. */
  public void resume() {
    if (status.isStopped()) {
      render();
    }
  }

  /** Stops for a pane that is no longer on show. */
  public void suspend() {
    discard();
    previews.stop();
    status.finished();
    paneScene = null;
  }

  @Override
  public void painted(Rendering source, Rectangle block) {
    if (source == rendering) {
      canvas.markDirty(block);
      nextPaint.request();
    }
  }

  @Override
  public void progressed(Rendering source) {
    nextPaint.request();
  }

  @Override
  public void finished(Rendering source) {
    paint();
    keyframes.clear();
    // Without shortcuts no pixel is shown to be interior, and in other scripts count 0 is a result.
    Setup setup = source.sampleBuffer().setup();
    if (paneScene != null
        && paneScene.content().get(PageKeys.SHORTCUTS)
        && LimitIndependence.holds(setup.program(), setup.script().z())) {
      status.describeLimit(source.limit(), source.undecidedShare());
    }
    if (!soon.isWaiting() && !pause.isWaiting()) {
      status.finished();
    }
  }

  @Override
  public void failed(Rendering source, String message) {
    status.failed(message);
  }

  /** Switches to a scene that shares no pixel with the last. */
  private void change(PaneScene next, boolean newScript, boolean moving) {
    discard();
    if (!newScript) {
      schedule(moving, () -> previews.follow(next));
    } else if (viewport.isActive() && PrecisionPolicy.triesDoubles(viewport.chart().grid())) {
      // A deeper view needs a reference orbit first, so nothing of it comes quickly.
      previewNewScript(next);
    } else {
      // Each plane needs its own kernel, and the active one should not wait for both.
      schedule(!viewport.isActive(), previews::stop);
    }
  }

  /**
   * Renders at once; or, in a stream of changes, at its next pause, and runs {@code meanwhile} now.
   */
  private void schedule(boolean moving, Runnable meanwhile) {
    status.waiting();
    (moving ? pause : soon).restart();
    if (moving) {
      meanwhile.run();
    } else {
      previews.stop();
    }
  }

  /** Shows a small picture of a new script before the full one, whose memory is slow to set up. */
  private void previewNewScript(PaneScene next) {
    status.waiting();
    overdue.restart();
    previews.drawOnce(next, previewShown::request);
  }

  private void renderAfterPreview() {
    if (overdue.isWaiting()) {
      soon.restart();
    }
  }

  /** A zoom inwards keeps a limit that has risen, since deeper views seldom need less. */
  private KeyframeRendering drawKeyframe(Scene scene, Chart view) {
    int limit = limitGuess(view.grid(), Double.POSITIVE_INFINITY);
    return new KeyframeRendering(
        engine,
        PreviewRenderer.request(scene, view, limit),
        picture -> {
          canvas.improve(picture, view, viewport.chart());
          status.describeLimit(picture.limit(), 0);
        },
        () -> {
          keyframes.finished();
          renderAfterPreview();
        });
  }

  private void renderAfterZoom() {
    (keyframes.isAwaited() ? overdue : soon).restart();
  }

  /** Releases the renderings, whose pixels the next one cannot reuse. */
  private void discard() {
    cancelRendering();
    keyframes.clear();
    canvas.invalidate();
    release(rendering);
    release(previous);
    rendering = null;
    previous = null;
    status.describeLimit(0, 0);
    limits.set(viewport.plane(), null);
  }

  private static void release(@Nullable Rendering old) {
    if (old != null) {
      old.release();
    }
  }

  private void cancelRendering() {
    List.of(soon, pause, zoomPause, overdue).forEach(Debouncer::cancel);
    if (rendering != null) {
      rendering.cancel();
    }
  }

  private void render() {
    cancelRendering();
    previews.stop();
    keyframes.stop();
    if (paneScene == null || chart == null) {
      return;
    }
    int guess = limitGuess(chart.grid(), MAX_DECADES_FOR_GUESS);
    keepAsPrevious(chart.grid());
    Scene scene = paneScene.scene();
    RenderRequest request =
        RenderRequest.of(scene, chart.grid().width(), chart.grid().height())
            .withShortcuts(scene.get(PageKeys.SHORTCUTS))
            .withPreview(true)
            .guessing(guess)
            .withAntialias(scene.get(PageKeys.ANTIALIAS))
            .after(previous == null ? null : previous.sampleBuffer());
    try {
      rendering = engine.render(request, this);
      canvas.begin(chart);
      canvas.place(chart);
      status.started();
    } catch (InputException e) {
      status.failed(String.valueOf(e.getMessage()));
    }
  }

  /** The last picture's limit, if it had risen and this view is near; otherwise 0. */
  private int limitGuess(Grid next, double maxDecadesDeeper) {
    if (rendering == null || !rendering.hasLimitRisen()) {
      return 0;
    }
    double deeper = next.depth() - rendering.sampleBuffer().setup().grid().depth();
    return deeper > -MAX_DECADES_FOR_GUESS && deeper < maxDecadesDeeper ? rendering.limit() : 0;
  }

  /**
   * Keeps the last rendering if the next can reuse its pixels, as after a pan. Otherwise frees its
   * arrays for reuse.
   */
  private void keepAsPrevious(Grid next) {
    boolean sameScale =
        rendering != null && rendering.sampleBuffer().setup().grid().pixel().equals(next.pixel());
    release(previous);
    release(sameScale ? null : rendering);
    previous = sameScale ? rendering : null;
    rendering = null;
  }

  private void recolour(PaneScene next) {
    keyframes.clear();
    canvas.invalidate();
    if (rendering != null) {
      rendering.recolour(next.scene());
    }
  }

  private void showPreview(Rendering preview, Chart view) {
    canvas.show(preview, view);
    canvas.place(viewport.chart());
    legend.show(preview.legends());
    status.previewed();
  }

  private void paint() {
    if (rendering != null) {
      canvas.paint(rendering);
      if (status.isBusy()) {
        status.describeLimit(rendering.limit(), 0);
      }
      if (rendering.isLimitSettled()) {
        limits.set(viewport.plane(), rendering.hasLimitRisen() ? rendering.limit() : null);
      }
      status.progress(rendering);
      if (rendering.progress() > 0) {
        legend.show(rendering.legends());
      }
    }
  }
}
