package montel.ui.pane;

import montel.render.Rectangle;
import montel.scene.Grid;
import montel.ui.dom.Dom;
import org.teavm.jso.canvas.CanvasRenderingContext2D;
import org.teavm.jso.canvas.ImageData;
import org.teavm.jso.dom.html.HTMLCanvasElement;

/** A canvas and its context. */
record Surface(HTMLCanvasElement canvas, CanvasRenderingContext2D context) {
  static Surface create(String classes) {
    HTMLCanvasElement canvas = (HTMLCanvasElement) Dom.element("canvas", classes);
    return new Surface(canvas, (CanvasRenderingContext2D) canvas.getContext("2d"));
  }

  /** Makes it blank, with as many pixels as a grid. */
  void clear(Grid grid) {
    if (canvas.getWidth() != grid.width() || canvas.getHeight() != grid.height()) {
      canvas.setWidth(grid.width());
      canvas.setHeight(grid.height());
    } else {
      context.clearRect(0, 0, grid.width(), grid.height());
    }
  }

  void put(ImageData image, Rectangle block) {
    context.putImageData(image, 0, 0, block.x(), block.y(), block.width(), block.height());
  }
}
