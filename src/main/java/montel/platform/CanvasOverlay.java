package montel.platform;

import java.util.function.Consumer;
import montel.engine.export.Overlay;
import org.teavm.jso.JSBody;
import org.teavm.jso.canvas.CanvasRenderingContext2D;
import org.teavm.jso.canvas.ImageData;
import org.teavm.jso.typedarrays.ArrayBuffer;

/** An overlay that is drawn on a canvas, in the pixels of the whole picture. */
public final class CanvasOverlay implements Overlay {
  private final Consumer<CanvasRenderingContext2D> drawing;

  /** The drawing is called once for each strip. */
  public CanvasOverlay(Consumer<CanvasRenderingContext2D> drawing) {
    this.drawing = drawing;
  }

  @Override
  public int[] draw(int[] pixels, int width, int top) {
    CanvasRenderingContext2D context = canvasOf(Platform.imageData(Buffers.of(pixels), width));
    context.translate(0, -top);
    drawing.accept(context);
    return Buffers.ints(release(context));
  }

  @JSBody(
      params = "image",
      script =
          "var canvas = new OffscreenCanvas(image.width, image.height);"
              + "var context = canvas.getContext('2d', {willReadFrequently: true});"
              + "context.putImageData(image, 0, 0);"
              + "return context;")
  private static native CanvasRenderingContext2D canvasOf(ImageData image);

  /** Returns the canvas's pixels, and frees its memory. */
  @JSBody(
      params = "context",
      script =
          "var canvas = context.canvas;"
              + "var image = context.getImageData(0, 0, canvas.width, canvas.height);"
              + "canvas.width = 0;"
              + "return image.data.buffer;")
  private static native ArrayBuffer release(CanvasRenderingContext2D context);
}
