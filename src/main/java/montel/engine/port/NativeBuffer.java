package montel.engine.port;

import montel.render.Rectangle;

/**
 * Bytes outside the Java heap, which the platform can transfer to another thread or show as an
 * image without a copy. Once sent in a message, a buffer may not be used by its sender. Offsets are
 * in bytes, and each count is of the first values of its array.
 */
public interface NativeBuffer {
  int byteLength();

  void write(int offset, int[] values, int count);

  void write(int offset, float[] values, int count);

  void read(int offset, int[] values, int count);

  void read(int offset, float[] values, int count);

  /** Copies a block of a picture's pixels to the same place here. Both have rows of this width. */
  void writeBlock(int[] pixels, int width, Rectangle block);
}
