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
  /** That of a rendering's coarsest level. */
  private static final int MAX_STRIDE = 32;

  private static final Rectangle NOTHING = new Rectangle(0, 0, 0, 0);

  private final Canvas2d picture = Canvas2d.create("picture");
  private final Canvas2d scratch = Canvas2d.create("");
  private final List<Rectangle> dirty = new ArrayList<>();
  private @Nullable Chart chart;
  private @Nullable Chart placedIn;

  /** The part that an earlier picture still covers. A coarser level does not paint over it. */
  private Rectangle sharpArea = NOTHING;

  /** The width of that picture's computed pixels, in the canvas's. */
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
    SampleBuffer buffer = rendering.sampleBuffer();
    if (chart == null || !chart.grid().equals(buffer.setup().grid())) {
      // A keyframe has taken its place.
      dirty.clear();
      return;
    }
    int stride = Integer.highestOneBit((int) Math.max(1, Math.min(MAX_STRIDE, magnification)));
    for (Rectangle block : dirty) {
      Rectangle kept = block.intersect(sharpArea);
      // A finished tile need not be aligned with any stride but 1.
      boolean whole =
          kept.area() == 0 || isComputed(buffer, block, 1) || isComputed(buffer, block, stride);
      for (Rectangle part : whole ? List.of(block) : block.around(kept)) {
        picture.put(Platform.imageData(rendering), part);
      }
    }
    dirty.clear();
    int level = finestLevel(rendering);
    if (level == 1 || (level <= MAX_STRIDE && (level < magnification || sharpArea.area() == 0))) {
      sharpArea = buffer.whole();
      magnification = level;
    }
  }

  /** Shows a finished picture of a nearby view, unless the view has a finer one all over. */
  void improve(Rendering rendering, Chart of, Chart view) {
    Rectangle whole = rendering.sampleBuffer().whole();
    Placement at = Placement.of(of, view);
    Placement was = chart == null ? null : Placement.of(chart, view);
    if (at == null
        || (chart != null
            && was != null
            && was.fills(sharpArea, chart, view)
            && magnification * was.scale() / chart.density() < at.scale() / of.density())) {
      return;
    }
    if (at.fills(whole, of, view)) {
      show(rendering, of);
    } else {
      begin(view);
      scratch.clear(of.grid());
      scratch.put(Platform.imageData(rendering), whole);
      magnification = 1;
      sharpArea = whole;
      drawScratch(of, view);
    }
    place(view);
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
    scratch.clear(from.grid());
    scratch.context().drawImage(picture.canvas(), 0, 0);
    picture.clear(to.grid());
    drawScratch(from, to);
  }

  /** Draws the scratch canvas, a picture of one view, on that of another. */
  private void drawScratch(Chart from, Chart to) {
    Placement at = Placement.of(from, to);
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
    sharpArea = at == null ? NOTHING : at.cover(sharpArea, from, to);
  }

  /** The stride of the finest level that is complete. That of stride s is 1/s² of the pixels. */
  private static int finestLevel(Rendering rendering) {
    int stride = rendering.isSharp() ? 1 : 2;
    while (stride <= MAX_STRIDE && rendering.progress() * stride * stride < 0.999) {
      stride *= 2;
    }
    return stride;
  }

  /**
   * Coarser levels sample only even multiples of a stride, so a block has the level of that stride
   * if the odd multiples at its corners are known.
   */
  private static boolean isComputed(SampleBuffer frame, Rectangle block, int stride) {
    int[] counts = frame.samples().counts;
    for (int corner = 0; corner < 4 && block.area() > 0; corner++) {
      int x = Math.min(block.right() - 1, corner % 2 == 0 ? block.x() | stride : block.right());
      int y = Math.min(block.bottom() - 1, corner < 2 ? block.y() | stride : block.bottom());
      if (counts[(y & -stride) * frame.width() + (x & -stride)] == Samples.UNKNOWN) {
        return false;
      }
    }
    return true;
  }

  private static String pair(Complex vector) {
    return vector.re() + "," + vector.im();
  }
}
