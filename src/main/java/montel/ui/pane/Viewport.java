package montel.ui.pane;

import montel.number.Complex;
import montel.scene.Grid;
import montel.scene.Scene;
import montel.script.Plane;
import montel.ui.dom.Notices;
import montel.ui.pane.input.PointerEvent;
import montel.ui.state.Camera;
import montel.ui.state.Chart;
import montel.ui.state.Planes;
import montel.ui.state.Store;
import org.jspecify.annotations.Nullable;
import org.teavm.jso.JSBody;
import org.teavm.jso.browser.Window;
import org.teavm.jso.dom.html.HTMLElement;

/** One plane's window on the screen: its size, its chart, and the moves that change its view. */
public final class Viewport {
  /** Beyond this many device pixels, a picture is drawn at a lower density to spare memory. */
  private static final double MAX_PIXELS = 16e6;

  private final Plane plane;
  private final Store store;
  private final Notices notices;
  private final HTMLElement element;
  private int width = 1;
  private int height = 1;
  private double density = 1;
  private Scene charted = Scene.EMPTY;
  private @Nullable Chart chart;

  Viewport(Plane plane, Store store, Notices notices, HTMLElement element) {
    this.plane = plane;
    this.store = store;
    this.notices = notices;
    this.element = element;
  }

  public Plane plane() {
    return plane;
  }

  public boolean isActive() {
    return store.state().plane() == plane;
  }

  /** Takes its size from an element: its own, or the stage while it is hidden. */
  void measure(HTMLElement box) {
    double cssWidth = Math.max(1, bound(box, "width"));
    double cssHeight = Math.max(1, bound(box, "height"));
    density =
        Math.min(
            Window.current().getDevicePixelRatio(), Math.sqrt(MAX_PIXELS / (cssWidth * cssHeight)));
    width = side(cssWidth);
    height = side(cssHeight);
    chart = null;
  }

  public Chart chart() {
    Scene view = Planes.viewOnly(store.state().view(plane));
    if (chart == null || !view.equals(charted)) {
      chart = Chart.of(view, width, height, density);
      charted = view;
    }
    return chart;
  }

  public Camera camera() {
    return new Camera(store.state().view(plane), chart());
  }

  public Complex position(PointerEvent event) {
    return new Complex(
        event.getExactX() - bound(element, "left"), event.getExactY() - bound(element, "top"));
  }

  public Spot spot(Complex position) {
    return new Spot(chart(), position.re(), position.im());
  }

  /** The view magnified about a position; at a limit, the same view and a notice. */
  public Scene zoomed(Complex about, double factor) {
    Camera camera = camera();
    if (camera.isAtLimit(factor)) {
      notices.info(Camera.limits());
    }
    return camera.zoom(about, about, factor);
  }

  public Scene zoomed(double factor) {
    return zoomed(camera().middle(), factor);
  }

  /** The view moved right and up by shares of its shorter side. */
  public Scene shifted(double right, double up) {
    double side = Math.min(chart().width(), chart().height());
    return camera().pan(-right * side, up * side);
  }

  private int side(double cssLength) {
    return (int) Math.max(1, Math.min(Grid.MAX_SIDE, Math.rint(cssLength * density)));
  }

  @JSBody(
      params = {"element", "name"},
      script = "return element.getBoundingClientRect()[name];")
  private static native double bound(HTMLElement element, String name);
}
