package montel.platform;

import java.util.Arrays;
import java.util.function.Consumer;
import montel.formats.image.Png;
import montel.scene.Scene;
import org.teavm.jso.JSBody;
import org.teavm.jso.JSFunctor;
import org.teavm.jso.JSObject;
import org.teavm.jso.core.JSArray;
import org.teavm.jso.file.Blob;
import org.teavm.jso.typedarrays.ArrayBuffer;

/**
 * Writes a PNG with its scene, from the top down, through the browser's CompressionStream. It works
 * in short turns, and keeps what is done as a blob, which the browser may move to disk.
 */
public final class PngWriter {
  /** Compressing this many pixels takes a few milliseconds. */
  private static final int PIXELS_AT_ONCE = 1 << 15;

  /** Making a blob is slow, so this many chunks go into it at a time. */
  private static final int PARTS_AT_ONCE = 128;

  private final int width;
  private JSArray<JSObject> parts = new JSArray<>();
  private final TimeSlicer turns = new TimeSlicer(this::step);
  private final JSObject stream;
  private int[] pixels = {};
  private int next;
  private int end;
  private Runnable onWritten = () -> {};

  @JSFunctor
  private interface Listener extends JSObject {
    void hear(JSObject value);
  }

  /** The file goes to onFile after {@link #finish}. */
  PngWriter(int width, int height, Scene scene, Consumer<Blob> onFile) {
    this.width = width;
    parts.push(Buffers.of(Png.head(width, height, scene)));
    stream =
        open(
            this::keep,
            done -> {
              parts.push(Buffers.of(Png.end()));
              onFile.accept(blob(parts));
            });
  }

  /** A whole picture, with pixels as {@link Rendering#pixels} gives them. */
  public static void encode(int[] pixels, int width, Scene scene, Consumer<Blob> onFile) {
    PngWriter writer = new PngWriter(width, pixels.length / width, scene, onFile);
    writer.write(pixels, 0, pixels.length / width, writer::finish);
  }

  /** Adds some of the rows in an array, and calls back when it is ready for more. */
  void write(int[] rows, int firstRow, int count, Runnable then) {
    pixels = rows;
    next = firstRow * width;
    end = next + count * width;
    onWritten = then;
    turns.wake();
  }

  void finish() {
    turns.close();
    close(stream);
  }

  void cancel() {
    next = end;
    turns.close();
    abort(stream);
  }

  /** Makes one write, and rests until the stream has taken it. */
  private boolean step() {
    if (next < end) {
      int stop = Math.min(end, next + Math.max(1, PIXELS_AT_ONCE / width) * width);
      byte[] lines = Png.scanlines(Arrays.copyOfRange(pixels, next, stop), width);
      next = stop;
      send(
          stream,
          Buffers.of(lines),
          taken -> (next < end ? (Runnable) turns::wake : onWritten).run());
    }
    return false;
  }

  private void keep(JSObject deflated) {
    parts.push(Buffers.of(Png.data(Buffers.bytes((ArrayBuffer) deflated))));
    if (parts.getLength() == PARTS_AT_ONCE) {
      parts = JSArray.of(blob(parts));
    }
  }

  @JSBody(params = "parts", script = "return new Blob(parts, {type: 'image/png'});")
  private static native Blob blob(JSArray<JSObject> parts);

  /** The stream fails only when it is aborted, and then nobody is told. */
  @JSBody(
      params = {"onBytes", "onEnd"},
      script =
          "var stream = new CompressionStream('deflate');"
              + "var sink = new WritableStream({write: function(bytes) { onBytes(bytes.slice().buffer); }});"
              + "stream.readable.pipeTo(sink).then(function() { onEnd(sink); }, function() {});"
              + "return stream.writable.getWriter();")
  private static native JSObject open(Listener onBytes, Listener onEnd);

  @JSBody(
      params = {"stream", "bytes", "onTaken"},
      script =
          "stream.write(new Uint8Array(bytes)).then(function() { onTaken(stream); }, function() {});")
  private static native void send(JSObject stream, ArrayBuffer bytes, Listener onTaken);

  @JSBody(params = "stream", script = "stream.close().then(null, function() {});")
  private static native void close(JSObject stream);

  @JSBody(params = "stream", script = "stream.abort().then(null, function() {});")
  private static native void abort(JSObject stream);
}
