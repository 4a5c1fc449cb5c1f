package montel.engine.port;

import java.util.function.Consumer;

/** Compresses in the zlib format (RFC 1950). Every callback comes later, never inside a call. */
public interface Compressor {
  /** One stream of compressed bytes. */
  interface Deflation {
    /** Calls back when the stream is ready for more. */
    void write(byte[] bytes, Runnable onTaken);

    /** There is no more input. */
    void finish();

    void abort();
  }

  /** The output comes in pieces, and {@code onEnd} follows the last piece of a finished stream. */
  Deflation open(Consumer<byte[]> onOutput, Runnable onEnd);
}
