package montel.platform;

import java.util.List;
import java.util.function.Consumer;
import montel.base.InputException;
import montel.colour.SampleStatistics;
import montel.formats.image.Strip;
import montel.render.RenderRequest;
import montel.scene.Scene;
import org.jspecify.annotations.Nullable;
import org.teavm.jso.JSBody;
import org.teavm.jso.canvas.CanvasRenderingContext2D;
import org.teavm.jso.canvas.ImageData;
import org.teavm.jso.file.Blob;
import org.teavm.jso.typedarrays.ArrayBuffer;

/** Draws a picture of any size a strip at a time, into a PNG. Memory holds only one strip. */
public final class PngExport {
  private static final int STRIP_PIXELS = 1 << 19;

  /** The size of the small picture whose survey gives every strip the same colours. */
  private static final int SURVEY_PIXELS = 1 << 15;

  /** Roughly how much of a strip's time goes by before its edges are smoothed and it is written. */
  private static final double DRAWING_SHARE = 0.7;

  private final Engine engine;
  private final Order order;
  private final Listener listener;
  private final List<Strip> strips;
  private @Nullable PngWriter writer;
  private @Nullable Rendering rendering;
  private @Nullable SampleStatistics survey;
  private double share;
  private boolean isOver;

  /**
   * What to draw.
   *
   * @param overlay draws over the picture, in its pixels; it is called once for each strip
   */
  public record Order(
      Scene scene,
      int width,
      int height,
      boolean antialias,
      @Nullable Consumer<CanvasRenderingContext2D> overlay) {}

  /** Hears nothing after a cancel. */
  public interface Listener {
    /** From 0 to 1. */
    void progressed(double share);

    void finished(Blob png);

    void failed(String message);
  }

  private PngExport(Engine engine, Order order, Listener listener) {
    this.engine = engine;
    this.order = order;
    this.listener = listener;
    strips = Strip.cut(order.scene, order.width, order.height, STRIP_PIXELS);
  }

  /** Throws InputException, naming the cause, for a bad script, scene or size. */
  public static PngExport start(Engine engine, Order order, Listener listener) {
    PngExport export = new PngExport(engine, order, listener);
    if (export.strips.size() == 1) {
      export.draw(0);
    } else {
      export.surveyFirst();
    }
    return export;
  }

  public void cancel() {
    isOver = true;
    if (rendering != null) {
      rendering.cancel();
    }
    if (writer != null) {
      writer.cancel();
    }
  }

  private void surveyFirst() {
    double shrink = Math.sqrt(SURVEY_PIXELS / ((double) order.width * order.height));
    int width = (int) Math.ceil(order.width * shrink);
    render(
        RenderRequest.of(order.scene, width, (int) Math.ceil(order.height * shrink)),
        0,
        0,
        small -> {
          survey = SampleStatistics.of(small.frame().samples(), width, 1);
          draw(0);
        });
  }

  private void draw(int index) {
    Strip strip = strips.get(index);
    RenderRequest request =
        RenderRequest.of(strip.scene(), order.width, strip.height())
            .within(order.height)
            .withAntialias(order.antialias)
            .withSurvey(survey);
    render(request, strip.top(), strip.rows(), drawn -> write(index, drawn));
  }

  private void write(int index, Rendering drawn) {
    Strip strip = strips.get(index);
    PngWriter file =
        writer != null
            ? writer
            : new PngWriter(order.width, order.height, order.scene, this::deliver);
    writer = file;
    Runnable then = index + 1 < strips.size() ? () -> draw(index + 1) : file::finish;
    file.write(
        pixels(drawn, strip),
        strip.margin(),
        strip.rows(),
        () -> {
          drawn.release();
          attempt(then);
        });
  }

  private int[] pixels(Rendering drawn, Strip strip) {
    Consumer<CanvasRenderingContext2D> overlay = order.overlay;
    if (overlay == null) {
      return drawn.pixels();
    }
    CanvasRenderingContext2D context = canvasOf(drawn.image());
    context.translate(0, strip.margin() - strip.top());
    overlay.accept(context);
    return Buffers.ints(release(context));
  }

  private void deliver(Blob png) {
    attempt(
        () -> {
          isOver = true;
          listener.progressed(1);
          listener.finished(png);
        });
  }

  /** The picture stands for so many rows of the whole, as far as progress goes. */
  private void render(RenderRequest request, int top, int rows, Consumer<Rendering> then) {
    rendering =
        engine.render(
            request,
            new RenderListener() {
              @Override
              public void progressed(Rendering part) {
                share =
                    Math.max(share, (top + DRAWING_SHARE * rows * part.progress()) / order.height);
                listener.progressed(share);
              }

              @Override
              public void finished(Rendering part) {
                attempt(() -> then.accept(part));
              }

              @Override
              public void failed(Rendering part, String message) {
                fail(message);
              }
            });
  }

  private void attempt(Runnable step) {
    try {
      if (!isOver) {
        step.run();
      }
    } catch (InputException e) {
      fail(String.valueOf(e.getMessage()));
    }
  }

  private void fail(String message) {
    cancel();
    listener.failed(message);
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
