package montel.ui.pane.picture;

import java.util.ArrayList;
import java.util.List;
import montel.engine.Rendering;
import montel.number.Complex;
import montel.platform.Platform;
import montel.render.Rectangle;
import montel.render.SampleBuffer;
import montel.scene.Samples;
import montel.ui.dom.Canvas2d;
import montel.ui.state.Chart;
import montel.ui.state.Placement;
import org.jspecify.annotations.Nullable;
import org.teavm.jso.canvas.CanvasRenderingContext2D;
import org.teavm.jso.dom.css.CSSStyleDeclaration;
import org.teavm.jso.dom.html.HTMLElement;

/**
 * The picture on a pane. When the view moves it slides and scales with it at once, by a CSS
 * transform; then the next rendering is painted over it, block by block.
 */
final class PaneCanvas {
  /** A finished picture looks better than a coarse level until it is magnified this much. */
  private static final double MAX_MAGNIFICATION = 6;

  private static final Rectangle NOTHING = new Rectangle(0, 0, 0, 0);

  private final Canvas2d picture = Canvas2d.create("picture");
  private final Canvas2d scratch = Canvas2d.create("");
  private final List<Rectangle> dirty = new ArrayList<>();
  private @Nullable Chart chart;
  private @Nullable Chart placedIn;

  /**
   * The part that an earlier finished picture still covers. A coarse level does not paint over it.
   */
  private Rectangle sharpArea = NOTHING;

  /** How much that picture has been magnified. */
  private double magnification;

  PaneCanvas() {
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
      reproject(chart, view);
    } else if (chart == null) {
      picture.clear(view.grid());
    }
    setChart(view);
  }

  /**
   * The canvas shows another script, parameter or colouring, so a coarse level may cover it all.
   */
  void invalidate() {
    sharpArea = NOTHING;
  }

  void markDirty(Rectangle block) {
    dirty.add(block);
  }

  /** Paints the marked blocks. */
  void paint(Rendering rendering) {
    for (Rectangle block : dirty) {
      Rectangle kept = block.intersect(sharpArea);
      boolean whole = kept.area() == 0 || isComputed(rendering.sampleBuffer(), block);
      for (Rectangle part : whole ? List.of(block) : block.around(kept)) {
        picture.put(Platform.imageData(rendering), part);
      }
    }
    dirty.clear();
    if (rendering.isSharp()) {
      sharpArea = rendering.sampleBuffer().whole();
      magnification = 1;
    }
  }

  /** Replaces the picture with a finished one. */
  void show(Rendering rendering, Chart view) {
    dirty.clear();
    picture.clear(view.grid());
    picture.put(Platform.imageData(rendering), rendering.sampleBuffer().whole());
    setChart(view);
    sharpArea = rendering.sampleBuffer().whole();
    magnification = 1;
  }

  private void setChart(Chart view) {
    chart = view;
    placedIn = null;
  }

  private void reproject(Chart from, Chart to) {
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
      magnification *= at.scale() * to.density() / from.density();
    }
    sharpArea =
        at == null || magnification > MAX_MAGNIFICATION ? NOTHING : at.cover(sharpArea, from, to);
  }

  /**
   * Coarse levels sample only even rows and columns, so a block is complete if the odd pixels at
   * its corners are known.
   */
  private static boolean isComputed(SampleBuffer frame, Rectangle block) {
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
}
