package montel.platform;

import montel.render.Rectangle;
import org.teavm.interop.Address;
import org.teavm.jso.JSBody;
import org.teavm.jso.JSObject;
import org.teavm.jso.typedarrays.ArrayBuffer;

/**
 * Bulk copies between Java arrays and JavaScript buffers, through a scratch area of linear memory.
 */
final class Buffers {
  /** Small enough to stay in the processor's cache, and large enough for a row of pixels. */
  private static final int SCRATCH_BYTES = 1 << 16;

  private static final int SCRATCH = LinearMemory.INSTANCE.allocate(SCRATCH_BYTES);

  /** Copies a run of elements between an array and the scratch area. */
  private interface Copier {
    void copy(int from, int length, int scratch);
  }

  private Buffers() {}

  static ArrayBuffer of(byte[] values) {
    return newBuffer(
        1,
        values.length,
        (from, length, scratch) -> {
          for (int i = 0; i < length; i++) {
            Address.fromInt(scratch + i).putByte(values[from + i]);
          }
        });
  }

  static ArrayBuffer of(int[] values) {
    return newBuffer(
        4, values.length, (from, length, scratch) -> write(scratch, values, from, length));
  }

  static ArrayBuffer of(double[] values) {
    return newBuffer(
        8,
        values.length,
        (from, length, scratch) -> {
          for (int i = 0; i < length; i++) {
            Address.fromInt(scratch + 8 * i).putDouble(values[from + i]);
          }
        });
  }

  /** The low 16 bits of each value. */
  static ArrayBuffer ofShorts(int[] values) {
    return newBuffer(
        2,
        values.length,
        (from, length, scratch) -> {
          for (int i = 0; i < length; i++) {
            Address.fromInt(scratch + 2 * i).putShort((short) values[from + i]);
          }
        });
  }

  static byte[] bytes(ArrayBuffer buffer) {
    byte[] values = new byte[buffer.getByteLength()];
    copyIn(
        buffer,
        0,
        1,
        values.length,
        (from, length, scratch) -> {
          for (int i = 0; i < length; i++) {
            values[from + i] = Address.fromInt(scratch + i).getByte();
          }
        });
    return values;
  }

  static int[] ints(ArrayBuffer buffer) {
    int[] values = new int[buffer.getByteLength() / 4];
    extract(buffer, 0, values, values.length);
    return values;
  }

  static double[] doubles(ArrayBuffer buffer) {
    double[] values = new double[buffer.getByteLength() / 8];
    copyIn(
        buffer,
        0,
        8,
        values.length,
        (from, length, scratch) -> {
          for (int i = 0; i < length; i++) {
            values[from + i] = Address.fromInt(scratch + 8 * i).getDouble();
          }
        });
    return values;
  }

  /** Writes the first so many values at a byte offset. */
  static void fill(ArrayBuffer buffer, int offset, int[] values, int count) {
    copyOut(
        buffer, offset, 4, count, (from, length, scratch) -> write(scratch, values, from, length));
  }

  static void fill(ArrayBuffer buffer, int offset, float[] values, int count) {
    copyOut(
        buffer, offset, 4, count, (from, length, scratch) -> write(scratch, values, from, length));
  }

  /** Reads so many values from a byte offset. */
  static void extract(ArrayBuffer buffer, int offset, int[] values, int count) {
    copyIn(
        buffer, offset, 4, count, (from, length, scratch) -> read(scratch, values, from, length));
  }

  static void extract(ArrayBuffer buffer, int offset, float[] values, int count) {
    copyIn(
        buffer, offset, 4, count, (from, length, scratch) -> read(scratch, values, from, length));
  }

  /** Copies a block of a picture's values to the same place in a buffer of the picture's size. */
  static void blit(int[] values, int width, Rectangle block, ArrayBuffer target) {
    for (Rectangle band : block.cut(block.width(), SCRATCH_BYTES / 4 / block.width())) {
      int first = band.y() * width + band.x();
      for (int row = 0; row < band.height(); row++) {
        write(SCRATCH + 4 * row * band.width(), values, first + row * width, band.width());
      }
      copyRows(
          LinearMemory.INSTANCE.buffer(),
          SCRATCH,
          band.width(),
          band.height(),
          target,
          first,
          width);
    }
  }

  private static void write(int at, int[] values, int from, int length) {
    for (int i = 0; i < length; i++) {
      Address.fromInt(at + 4 * i).putInt(values[from + i]);
    }
  }

  private static void write(int at, float[] values, int from, int length) {
    for (int i = 0; i < length; i++) {
      Address.fromInt(at + 4 * i).putFloat(values[from + i]);
    }
  }

  private static void read(int at, int[] values, int from, int length) {
    for (int i = 0; i < length; i++) {
      values[from + i] = Address.fromInt(at + 4 * i).getInt();
    }
  }

  private static void read(int at, float[] values, int from, int length) {
    for (int i = 0; i < length; i++) {
      values[from + i] = Address.fromInt(at + 4 * i).getFloat();
    }
  }

  private static ArrayBuffer newBuffer(int elementBytes, int count, Copier toScratch) {
    ArrayBuffer buffer = new ArrayBuffer(elementBytes * count);
    copyOut(buffer, 0, elementBytes, count, toScratch);
    return buffer;
  }

  private static void copyOut(
      ArrayBuffer buffer, int offset, int elementBytes, int count, Copier toScratch) {
    ArrayBuffer memory = LinearMemory.INSTANCE.buffer();
    for (int from = 0; from < count; from += SCRATCH_BYTES / elementBytes) {
      int length = Math.min(count - from, SCRATCH_BYTES / elementBytes);
      toScratch.copy(from, length, SCRATCH);
      copy(memory, SCRATCH, buffer, offset + from * elementBytes, length * elementBytes);
    }
  }

  private static void copyIn(
      ArrayBuffer buffer, int offset, int elementBytes, int count, Copier fromScratch) {
    ArrayBuffer memory = LinearMemory.INSTANCE.buffer();
    for (int from = 0; from < count; from += SCRATCH_BYTES / elementBytes) {
      int length = Math.min(count - from, SCRATCH_BYTES / elementBytes);
      copy(buffer, offset + from * elementBytes, memory, SCRATCH, length * elementBytes);
      fromScratch.copy(from, length, SCRATCH);
    }
  }

  @JSBody(
      params = {"source", "from", "target", "to", "bytes"},
      script = "new Uint8Array(target).set(new Uint8Array(source, from, bytes), to);")
  private static native void copy(JSObject source, int from, JSObject target, int to, int bytes);

  @JSBody(
      params = {"memory", "at", "width", "rows", "target", "first", "stride"},
      script =
          "var to = new Int32Array(target);"
              + "for (var row = 0; row < rows; row++)"
              + "  to.set(new Int32Array(memory, at + 4 * row * width, width), first + row * stride);")
  private static native void copyRows(
      JSObject memory, int at, int width, int rows, JSObject target, int first, int stride);
}
