package montel.engine.export;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import montel.colour.SampleStatistics;
import montel.engine.Engine;
import montel.engine.Rendering;
import montel.formats.image.Strip;
import montel.render.RenderRequest;
import montel.scene.Keys;
import montel.scene.Scene;
import org.jspecify.annotations.Nullable;

/** Draws a picture of any size into a PNG, a strip at a time. Only one strip is in memory. */
public final class PngExport {
  private static final int STRIP_PIXELS = 1 << 19;

  /** The size of the small picture whose statistics and limit all strips share. */
  private static final int STATISTICS_PIXELS = 1 << 15;

  /** Roughly the share of a strip's time that goes by before antialiasing and compression. */
  private static final double SAMPLING_SHARE = 0.7;

  private final FileExport export;
  private final PngRequest request;
  private final List<Strip> strips;
  private final PngWriter writer;
  private final DoubleConsumer onProgress;
  private @Nullable SampleStatistics statistics;
  private int limit;

  private PngExport(
      FileExport export, PngRequest request, PngWriter writer, DoubleConsumer onProgress) {
    this.export = export;
    this.request = request;
    this.writer = writer;
    this.onProgress = onProgress;
    strips = Strip.cut(request.scene(), request.width(), request.height(), STRIP_PIXELS);
  }

  /** Throws InputException for a bad script, scene or size. */
  public static FileExport start(Engine engine, PngRequest request, ExportListener listener) {
    FileExport export = new FileExport(engine, listener);
    draw(export, request, export::progress, export::write, () -> export.finish("image/png"));
    return export;
  }

  /** Draws one PNG as part of an export, and then runs the next step. */
  static void draw(
      FileExport export,
      PngRequest request,
      DoubleConsumer onProgress,
      Consumer<byte[]> output,
      Runnable then) {
    Runnable onEnd =
        () -> {
          onProgress.accept(1);
          then.run();
        };
    PngWriter writer = new PngWriter(export, request, output, onEnd);
    PngExport png = new PngExport(export, request, writer, onProgress);
    if (png.strips.size() == 1) {
      png.drawStrip(0);
    } else {
      png.gatherStatistics();
    }
  }

  private void gatherStatistics() {
    double shrink = Math.sqrt(STATISTICS_PIXELS / ((double) request.width() * request.height()));
    int width = (int) Math.ceil(request.width() * shrink);
    int height = (int) Math.ceil(request.height() * shrink);
    export.render(
        RenderRequest.of(request.scene(), width, height),
        share -> onProgress.accept(0),
        small -> {
          statistics = SampleStatistics.of(small.sampleBuffer().samples(), width, 1);
          limit = small.limit();
          drawStrip(0);
        });
  }

  private void drawStrip(int index) {
    Strip strip = strips.get(index);
    Scene scene = strips.size() == 1 ? strip.scene() : strip.scene().with(Keys.ITERATIONS, limit);
    export.render(
        RenderRequest.of(scene, request.width(), strip.height())
            .within(request.height())
            .withAntialias(request.antialias())
            .withStatistics(statistics),
        share ->
            onProgress.accept(
                (strip.top() + SAMPLING_SHARE * strip.rows() * share) / request.height()),
        drawn -> writeStrip(index, drawn));
  }

  private void writeStrip(int index, Rendering drawn) {
    Strip strip = strips.get(index);
    writer.write(
        request.overlay().draw(drawn.pixels(), request.width(), strip.top() - strip.margin()),
        strip.margin(),
        strip.rows(),
        () -> {
          drawn.release();
          if (index + 1 < strips.size()) {
            drawStrip(index + 1);
          } else {
            writer.finish();
          }
        });
  }
}
