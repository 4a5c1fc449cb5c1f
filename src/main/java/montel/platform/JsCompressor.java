package montel.platform;

import java.util.function.Consumer;
import montel.engine.port.Compressor;
import org.teavm.jso.JSBody;
import org.teavm.jso.JSObject;
import org.teavm.jso.typedarrays.ArrayBuffer;

/** CompressionStream. A stream fails only when it is aborted, so its rejections are dropped. */
final class JsCompressor implements Compressor {
  @Override
  public Deflation open(Consumer<byte[]> onOutput, Runnable onEnd) {
    JSObject writer =
        openStream(
            bytes -> onOutput.accept(Buffers.bytes((ArrayBuffer) bytes)), nothing -> onEnd.run());
    return new Deflation() {
      @Override
      public void write(byte[] bytes, Runnable onTaken) {
        writeStream(writer, Buffers.of(bytes), nothing -> onTaken.run());
      }

      @Override
      public void finish() {
        closeStream(writer);
      }

      @Override
      public void abort() {
        abortStream(writer);
      }
    };
  }

  @JSBody(
      params = {"onBytes", "onEnd"},
      script =
          "var stream = new CompressionStream('deflate');"
              + "var sink = new WritableStream({write: function(bytes) { onBytes(bytes.slice().buffer); }});"
              + "stream.readable.pipeTo(sink).then(function() { onEnd(null); }, function() {});"
              + "return stream.writable.getWriter();")
  private static native JSObject openStream(JsCallback onBytes, JsCallback onEnd);

  @JSBody(
      params = {"writer", "bytes", "onTaken"},
      script =
          "writer.write(new Uint8Array(bytes)).then(function() { onTaken(null); }, function() {});")
  private static native void writeStream(JSObject writer, ArrayBuffer bytes, JsCallback onTaken);

  @JSBody(params = "writer", script = "writer.close().then(null, function() {});")
  private static native void closeStream(JSObject writer);

  @JSBody(params = "writer", script = "writer.abort().then(null, function() {});")
  private static native void abortStream(JSObject writer);
}
