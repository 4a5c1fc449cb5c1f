package montel.ui.dom;

import montel.render.Rectangle;
import montel.scene.Grid;
import org.teavm.jso.canvas.CanvasRenderingContext2D;
import org.teavm.jso.canvas.ImageData;
import org.teavm.jso.dom.html.HTMLCanvasElement;

/** A canvas and its context. */
public record Canvas2d(HTMLCanvasElement canvas, CanvasRenderingContext2D context) {
  public static Canvas2d create(String classes) {
    HTMLCanvasElement canvas = (HTMLCanvasElement) Dom.element("canvas", classes);
    return new Canvas2d(canvas, (CanvasRenderingContext2D) canvas.getContext("2d"));
  }

  /** Makes it blank, with as many pixels as a grid. */
  public void clear(Grid grid) {
    if (canvas.getWidth() != grid.width() || canvas.getHeight() != grid.height()) {
      canvas.setWidth(grid.width());
      canvas.setHeight(grid.height());
    } else {
      context.clearRect(0, 0, grid.width(), grid.height());
    }
  }

  public void put(ImageData image, Rectangle block) {
    context.putImageData(image, 0, 0, block.x(), block.y(), block.width(), block.height());
  }
}
