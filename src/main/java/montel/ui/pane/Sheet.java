package montel.ui.pane;

import java.util.ArrayList;
import java.util.List;
import montel.browser.Rendering;
import montel.frame.Frame;
import montel.kernel.Samples;
import montel.number.Complex;
import montel.render.Rectangle;
import montel.scene.Grid;
import montel.ui.state.Chart;
import montel.ui.state.Placement;
import org.jspecify.annotations.Nullable;
import org.teavm.jso.JSBody;
import org.teavm.jso.canvas.CanvasRenderingContext2D;
import org.teavm.jso.dom.css.CSSStyleDeclaration;
import org.teavm.jso.dom.html.HTMLElement;

/**
 * The picture on a pane. When the view moves it slides and scales with it at once, by a CSS
 * transform; then the next rendering is painted over it, block by block.
 */
final class Sheet {
  /** A finished picture looks better than a coarse preview until it is magnified this much. */
  private static final double USEFUL_SCALE = 6;

  private final Surface picture = Surface.create("picture");
  private final Surface scratch = Surface.create("");
  private final List<Rectangle> dirty = new ArrayList<>();
  private @Nullable Chart chart;
  private @Nullable Chart placedIn;

  /** The view of the last finished picture, while it is a picture of the same thing. */
  private @Nullable Chart finished;

  Sheet() {
    picture.canvas().setAttribute("aria-hidden", "true");
  }

  HTMLElement element() {
    return picture.canvas();
  }

  /** Lays the picture where it belongs in a view. */
  void place(Chart view) {
    if (chart == null || view.equals(placedIn)) {
      return;
    }
    placedIn = view;
    Placement at = Placement.of(chart, view);
    CSSStyleDeclaration style = element().getStyle();
    style.setProperty("width", chart.width() + "px");
    style.setProperty("height", chart.height() + "px");
    style.setProperty(
        "transform",
        at == null
            ? "scale(0)"
            : "matrix("
                + pair(at.across())
                + ","
                + pair(at.down())
                + ","
                + pair(at.origin())
                + ")");
  }

  /** Starts a picture of a view, on top of what can be seen of the last. */
  void begin(Chart view) {
    dirty.clear();
    if (chart != null && !view.equals(chart)) {
      carry(chart, view);
    } else if (chart == null) {
      picture.clear(view.grid());
    }
    setChart(view);
  }

  /** What is on the sheet is no longer a picture of the right thing, so previews may cover it. */
  void outdate() {
    finished = null;
  }

  void mark(Rectangle block) {
    dirty.add(block);
  }

  /** Paints the marked blocks. */
  void paint(Rendering rendering) {
    for (Rectangle block : dirty) {
      if (isComputed(rendering.frame(), block)) {
        picture.put(rendering.image(), block);
      } else {
        paintPreview(rendering, block);
      }
    }
    dirty.clear();
    finished = rendering.isSharp() ? chart : finished;
  }

  /** Replaces the picture with a finished one. */
  void show(Rendering rendering, Chart view) {
    dirty.clear();
    picture.clear(view.grid());
    picture.put(rendering.image(), rendering.frame().whole());
    setChart(view);
    finished = view;
  }

  private void setChart(Chart view) {
    chart = view;
    placedIn = null;
  }

  private void carry(Chart from, Chart to) {
    Placement at = Placement.of(from, to);
    scratch.clear(from.grid());
    scratch.context().drawImage(picture.canvas(), 0, 0);
    picture.clear(to.grid());
    if (at != null) {
      CanvasRenderingContext2D context = picture.context();
      context.save();
      context.scale(to.density(), to.density());
      context.transform(
          at.across().re(),
          at.across().im(),
          at.down().re(),
          at.down().im(),
          at.origin().re(),
          at.origin().im());
      context.drawImage(scratch.canvas(), 0, 0, from.width(), from.height());
      context.restore();
    }
  }

  /** A preview goes behind the last finished picture, and over anything else. */
  private void paintPreview(Rendering rendering, Rectangle block) {
    Grid grid = rendering.frame().setup().grid();
    if (scratch.canvas().getWidth() != grid.width()
        || scratch.canvas().getHeight() != grid.height()) {
      scratch.clear(grid);
    }
    scratch.put(rendering.image(), block);
    CanvasRenderingContext2D context = picture.context();
    context.save();
    if (finished != null && chart != null) {
      spare(finished, chart, block);
    }
    picture.copy(scratch, block);
    context.restore();
  }

  private void spare(Chart old, Chart view, Rectangle block) {
    Placement at = Placement.of(old, view);
    if (at == null || at.scale() * view.density() / old.density() > USEFUL_SCALE) {
      return;
    }
    CanvasRenderingContext2D context = picture.context();
    context.setGlobalCompositeOperation("destination-over");
    picture.copy(scratch, block);
    context.setGlobalCompositeOperation("source-over");
    context.beginPath();
    for (int corner = 0; corner < 4; corner++) {
      Complex point =
          at.apply(corner % 3 == 0 ? 0 : old.width(), corner < 2 ? 0 : old.height())
              .times(view.density());
      context.lineTo(point.re(), point.im());
    }
    context.closePath();
    context.rect(0, 0, view.grid().width(), view.grid().height());
    clipEvenOdd(context);
  }

  /** Previews sample even rows and columns only, so odd pixels near the corners tell them apart. */
  private static boolean isComputed(Frame frame, Rectangle block) {
    int[] counts = frame.samples().counts;
    for (int corner = 0; corner < 4 && block.area() > 0; corner++) {
      int x = Math.min(block.right() - 1, corner % 2 == 0 ? block.x() | 1 : block.right());
      int y = Math.min(block.bottom() - 1, corner < 2 ? block.y() | 1 : block.bottom());
      if (counts[y * frame.width() + x] == Samples.UNKNOWN) {
        return false;
      }
    }
    return true;
  }

  private static String pair(Complex vector) {
    return vector.re() + "," + vector.im();
  }

  @JSBody(params = "context", script = "context.clip('evenodd');")
  private static native void clipEvenOdd(CanvasRenderingContext2D context);
}
