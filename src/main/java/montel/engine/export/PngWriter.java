package montel.engine.export;

import java.util.Arrays;
import java.util.function.Consumer;
import montel.engine.port.Compressor;
import montel.formats.image.Png;
import org.jspecify.annotations.Nullable;

/** Encodes a PNG with its scene, from the top down, in steps short enough for the main thread. */
final class PngWriter {
  /** Compressing this many pixels takes a few milliseconds. */
  private static final int PIXELS_PER_STEP = 1 << 15;

  private final FileExport export;
  private final PngRequest request;
  private final Consumer<byte[]> output;
  private final Runnable onEnd;
  private Compressor.@Nullable Deflation deflation;

  /** {@code onEnd} runs after {@link #finish}, once the last bytes have gone to the output. */
  PngWriter(FileExport export, PngRequest request, Consumer<byte[]> output, Runnable onEnd) {
    this.export = export;
    this.request = request;
    this.output = output;
    this.onEnd = onEnd;
  }

  /** Adds some of the rows in an array, and then runs the next step. */
  void write(int[] pixels, int firstRow, int rows, Runnable then) {
    int width = request.width();
    int now = Math.min(rows, Math.max(1, PIXELS_PER_STEP / width));
    int[] part = Arrays.copyOfRange(pixels, firstRow * width, (firstRow + now) * width);
    Runnable next = now < rows ? () -> write(pixels, firstRow + now, rows - now, then) : then;
    stream().write(Png.scanlines(part, width), () -> export.later(next));
  }

  void finish() {
    stream().finish();
  }

  /** The file starts with its first rows, so a request that is refused writes nothing. */
  private Compressor.Deflation stream() {
    if (deflation == null) {
      output.accept(Png.head(request.width(), request.height(), request.scene()));
      deflation = export.deflate(bytes -> output.accept(Png.data(bytes)), this::end);
    }
    return deflation;
  }

  private void end() {
    output.accept(Png.end());
    onEnd.run();
  }
}
