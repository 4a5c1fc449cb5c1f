package montel.ui.gallery;

import java.util.ArrayList;
import java.util.List;
import montel.engine.Engine;
import montel.engine.RenderListener;
import montel.engine.Rendering;
import montel.platform.Platform;
import montel.render.RenderRequest;
import montel.scene.Keys;
import montel.scene.Scene;
import montel.scene.Setup;
import montel.ui.dom.Dom;
import montel.ui.pane.overlay.Overlays;
import montel.ui.state.Chart;
import montel.ui.state.State;
import org.jspecify.annotations.Nullable;
import org.teavm.jso.JSBody;
import org.teavm.jso.JSFunctor;
import org.teavm.jso.JSObject;
import org.teavm.jso.browser.Window;
import org.teavm.jso.canvas.CanvasRenderingContext2D;
import org.teavm.jso.canvas.ImageData;
import org.teavm.jso.dom.html.HTMLCanvasElement;
import org.teavm.jso.dom.html.HTMLElement;

/** Small pictures of scenes, drawn one at a time and only while they are visible. */
final class Thumbnails {
  /** In CSS pixels, about as the style sheet shows them. */
  private static final int SIZE = 224;

  private static final double MAX_DENSITY = 1.5;

  private final Engine engine;
  private final HTMLElement scroller;

  /** Those that are visible and not drawn yet. Only the first is running. */
  private final List<Thumbnail> queue = new ArrayList<>();

  @JSFunctor
  private interface VisibilityListener extends JSObject {
    void changed(boolean visible);
  }

  Thumbnails(Engine engine, HTMLElement scroller) {
    this.engine = engine;
    this.scroller = scroller;
  }

  HTMLElement of(Scene scene) {
    Thumbnail thumbnail = new Thumbnail(scene);
    watch(thumbnail.canvas, scroller, thumbnail::setVisible);
    return thumbnail.canvas;
  }

  private void advance() {
    if (!queue.isEmpty()) {
      queue.get(0).start();
    }
  }

  private final class Thumbnail implements RenderListener {
    private final HTMLCanvasElement canvas = (HTMLCanvasElement) Dom.element("canvas", "waiting");
    private final Scene scene;
    private @Nullable Rendering running;
    private @Nullable ThumbnailOverlay overlay;
    private boolean drawn;

    Thumbnail(Scene scene) {
      this.scene = scene;
      int pixels =
          (int) (SIZE * Math.max(1, Math.min(MAX_DENSITY, Window.current().getDevicePixelRatio())));
      canvas.setWidth(pixels);
      canvas.setHeight(pixels);
    }

    void setVisible(boolean visible) {
      if (!visible) {
        leaveQueue();
      } else if (!drawn && !queue.contains(this)) {
        queue.add(this);
        advance();
      }
    }

    void start() {
      if (running == null) {
        RenderRequest request = RenderRequest.of(scene, canvas.getWidth(), canvas.getHeight());
        running = engine.render(request.withAntialias(true), this);
      }
    }

    @Override
    public void finished(Rendering rendering) {
      Setup setup = rendering.sampleBuffer().setup();
      State state = new State(scene.with(Keys.PLANE, setup.plane()), setup.script(), null, "");
      Overlays overlays = new Overlays();
      overlay = new ThumbnailOverlay(engine, state.scene());
      overlays.add(overlay);
      overlay.start(() -> show(Platform.imageData(rendering), overlays, state));
    }

    private void show(ImageData image, Overlays overlays, State state) {
      CanvasRenderingContext2D context = (CanvasRenderingContext2D) canvas.getContext("2d");
      int pixels = canvas.getWidth();
      context.putImageData(image, 0, 0);
      overlays.draw(
          context, Chart.of(state.scene(), pixels, pixels, pixels / (double) SIZE), state);
      canvas.setClassName("drawn");
      drawn = true;
      leaveQueue();
    }

    /** It is tried again when it next scrolls into view. */
    @Override
    public void failed(Rendering rendering, String message) {
      canvas.setTitle(message);
      leaveQueue();
    }

    private void leaveQueue() {
      if (running != null) {
        running.cancel();
        running = null;
      }
      if (overlay != null) {
        overlay.cancel();
        overlay = null;
      }
      queue.remove(this);
      advance();
    }
  }

  @JSBody(
      params = {"element", "root", "listener"},
      script =
          "new IntersectionObserver(function(entries) { listener(entries.pop().isIntersecting); },"
              + " { root: root, rootMargin: '25% 0px' }).observe(element);")
  private static native void watch(
      HTMLElement element, HTMLElement root, VisibilityListener listener);
}
