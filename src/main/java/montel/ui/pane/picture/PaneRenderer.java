package montel.ui.pane.picture;

import java.util.List;
import montel.base.InputException;
import montel.platform.Engine;
import montel.platform.RenderListener;
import montel.platform.Rendering;
import montel.render.Rectangle;
import montel.render.RenderRequest;
import montel.scene.Grid;
import montel.scene.Scene;
import montel.ui.dom.Debouncer;
import montel.ui.dom.NextFrame;
import montel.ui.pane.LegendCard;
import montel.ui.pane.StatusLine;
import montel.ui.pane.Viewport;
import montel.ui.state.Chart;
import montel.ui.state.PageKeys;
import montel.ui.state.Subject;
import org.jspecify.annotations.Nullable;
import org.teavm.jso.dom.html.HTMLElement;

/**
 * Keeps a pane's picture up with the state, by the least work: a repaint for new colours, sketches
 * while a parameter moves, and otherwise a rendering, which waits for a pause in a gesture.
 */
public final class PaneRenderer implements RenderListener {
  private static final int PAUSE_MS = 100;

  /** A gesture with no pause still gets a new rendering this often. */
  private static final int LONGEST_WAIT_MS = 300;

  /** Deeper views need a reference orbit first, so nothing of them comes quickly. */
  private static final int GLIMPSE_DEPTH = 12;

  private final Engine engine;
  private final Viewport viewport;
  private final StatusLine status;
  private final LegendCard legend;
  private final PaneCanvas sheet = new PaneCanvas();
  private final PreviewRenderer sketcher;
  private final Debouncer soon = new Debouncer(0, this::render);
  private final Debouncer pause = new Debouncer(PAUSE_MS, this::render);
  private final Debouncer overdue = new Debouncer(LONGEST_WAIT_MS, this::render);
  private final NextFrame frame = new NextFrame(this::paint);
  private final NextFrame glimpsed = new NextFrame(this::followGlimpse);
  private @Nullable Subject subject;
  private @Nullable Chart chart;
  private @Nullable Rendering rendering;

  /** The rendering before, from whose frame the present one may still be taking pixels. */
  private @Nullable Rendering donor;

  public PaneRenderer(Engine engine, Viewport viewport, StatusLine status, LegendCard legend) {
    this.engine = engine;
    this.viewport = viewport;
    this.status = status;
    this.legend = legend;
    sketcher = new PreviewRenderer(engine, viewport, this::showSketch);
  }

  public HTMLElement element() {
    return sheet.element();
  }

  /**
   * @param moving whether the subject is one of a stream, from a gesture or a resize
   */
  public void want(Subject next, boolean moving) {
    Subject last = subject;
    boolean sameChart = viewport.chart().equals(chart);
    subject = next;
    chart = viewport.chart();
    sheet.place(chart);
    if (last == null || !next.content().equals(last.content())) {
      change(next, last == null || !next.script().equals(last.script()), moving);
      return;
    }
    if (!next.colours().equals(last.colours())) {
      recolour(next);
    }
    if (!sameChart) {
      schedule(moving, overdue::start);
    }
  }

  /** Stops computing, and keeps what there is. */
  public void stop() {
    if (status.isBusy()) {
      halt();
      sketcher.stop();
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
  public void shelve() {
    discard();
    sketcher.stop();
    status.finished();
    subject = null;
  }

  @Override
  public void painted(Rendering source, Rectangle block) {
    if (source == rendering) {
      sheet.mark(block);
      frame.request();
    }
  }

  @Override
  public void progressed(Rendering source) {
    frame.request();
  }

  @Override
  public void finished(Rendering source) {
    paint();
    if (!soon.isWaiting() && !pause.isWaiting()) {
      status.finished();
    }
  }

  @Override
  public void failed(Rendering source, String message) {
    status.failed(message);
  }

  /** Turns to a subject that shares no pixel with the last. */
  private void change(Subject next, boolean newScript, boolean moving) {
    discard();
    if (!newScript) {
      schedule(moving, () -> sketcher.want(next));
    } else if (viewport.isActive() && viewport.chart().grid().depth() < GLIMPSE_DEPTH) {
      glimpse(next);
    } else {
      // Each plane needs its own kernel, and the active one should not wait for both.
      schedule(!viewport.isActive(), sketcher::stop);
    }
  }

  /** Renders at once; or, in a stream of changes, at its next pause, with a stopgap till then. */
  private void schedule(boolean moving, Runnable stopgap) {
    status.waiting();
    (moving ? pause : soon).restart();
    if (moving) {
      stopgap.run();
    } else {
      sketcher.stop();
    }
  }

  /** Shows a small picture of a new script before the full one, whose memory is slow to set up. */
  private void glimpse(Subject next) {
    status.waiting();
    overdue.restart();
    sketcher.glimpse(next, glimpsed::request);
  }

  private void followGlimpse() {
    if (overdue.isWaiting()) {
      soon.restart();
    }
  }

  /** Lets go of renderings that the next one can take nothing from. */
  private void discard() {
    halt();
    sheet.outdate();
    release(rendering);
    release(donor);
    rendering = null;
    donor = null;
  }

  private static void release(@Nullable Rendering spent) {
    if (spent != null) {
      spent.release();
    }
  }

  private void halt() {
    List.of(soon, pause, overdue).forEach(Debouncer::cancel);
    if (rendering != null) {
      rendering.cancel();
    }
  }

  private void render() {
    halt();
    sketcher.stop();
    if (subject == null || chart == null) {
      return;
    }
    handOver(chart.grid());
    Scene scene = subject.scene();
    RenderRequest request =
        RenderRequest.of(scene, chart.grid().width(), chart.grid().height())
            .withShortcuts(scene.get(PageKeys.SHORTCUTS))
            .withPreview(true)
            .withAntialias(scene.get(PageKeys.ANTIALIAS))
            .after(donor == null ? null : donor.frame());
    try {
      rendering = engine.render(request, this);
      sheet.begin(chart);
      sheet.place(chart);
      status.started();
    } catch (InputException e) {
      status.failed(String.valueOf(e.getMessage()));
    }
  }

  /** Makes the last rendering the donor. After a zoom it has no pixels to give, only its memory. */
  private void handOver(Grid next) {
    boolean sameScale =
        rendering != null && rendering.frame().setup().grid().pixel().equals(next.pixel());
    release(donor);
    release(sameScale ? null : rendering);
    donor = sameScale ? rendering : null;
    rendering = null;
  }

  private void recolour(Subject next) {
    sheet.outdate();
    if (rendering != null) {
      rendering.recolour(next.scene());
    }
  }

  private void showSketch(Rendering sketch, Chart view) {
    sheet.show(sketch, view);
    sheet.place(viewport.chart());
    legend.show(sketch.legends());
    status.sketched();
  }

  private void paint() {
    if (rendering != null) {
      sheet.paint(rendering);
      status.progress(rendering.progress(), rendering.status());
      if (rendering.progress() > 0) {
        legend.show(rendering.legends());
      }
    }
  }
}
