package montel.platform;

import montel.render.Rectangle;
import org.teavm.interop.Address;
import org.teavm.jso.JSBody;
import org.teavm.jso.JSObject;
import org.teavm.jso.typedarrays.ArrayBuffer;

/** Bulk copies between Java arrays and JavaScript buffers, by way of a stage in linear memory. */
public final class Buffers {
  /** Small enough to stay in the processor's cache, and large enough for a row of pixels. */
  private static final int STAGE_BYTES = 1 << 16;

  private static final int STAGE = LinearMemory.INSTANCE.allocate(STAGE_BYTES);

  /** Moves a run of elements between an array and the stage. */
  private interface Mover {
    void move(int from, int length, int stage);
  }

  private Buffers() {}

  public static ArrayBuffer of(byte[] values) {
    return fresh(
        1,
        values.length,
        (from, length, stage) -> {
          for (int i = 0; i < length; i++) {
            Address.fromInt(stage + i).putByte(values[from + i]);
          }
        });
  }

  public static ArrayBuffer of(int[] values) {
    return fresh(4, values.length, (from, length, stage) -> write(stage, values, from, length));
  }

  public static ArrayBuffer of(double[] values) {
    return fresh(
        8,
        values.length,
        (from, length, stage) -> {
          for (int i = 0; i < length; i++) {
            Address.fromInt(stage + 8 * i).putDouble(values[from + i]);
          }
        });
  }

  /** The low 16 bits of each value. */
  static ArrayBuffer ofShorts(int[] values) {
    return fresh(
        2,
        values.length,
        (from, length, stage) -> {
          for (int i = 0; i < length; i++) {
            Address.fromInt(stage + 2 * i).putShort((short) values[from + i]);
          }
        });
  }

  public static byte[] bytes(ArrayBuffer buffer) {
    byte[] values = new byte[buffer.getByteLength()];
    inwards(
        buffer,
        0,
        1,
        values.length,
        (from, length, stage) -> {
          for (int i = 0; i < length; i++) {
            values[from + i] = Address.fromInt(stage + i).getByte();
          }
        });
    return values;
  }

  public static int[] ints(ArrayBuffer buffer) {
    int[] values = new int[buffer.getByteLength() / 4];
    extract(buffer, 0, values, values.length);
    return values;
  }

  public static double[] doubles(ArrayBuffer buffer) {
    double[] values = new double[buffer.getByteLength() / 8];
    inwards(
        buffer,
        0,
        8,
        values.length,
        (from, length, stage) -> {
          for (int i = 0; i < length; i++) {
            values[from + i] = Address.fromInt(stage + 8 * i).getDouble();
          }
        });
    return values;
  }

  /** Writes the first so many values at a byte offset. */
  static void fill(ArrayBuffer buffer, int offset, int[] values, int count) {
    outwards(buffer, offset, 4, count, (from, length, stage) -> write(stage, values, from, length));
  }

  static void fill(ArrayBuffer buffer, int offset, float[] values, int count) {
    outwards(buffer, offset, 4, count, (from, length, stage) -> write(stage, values, from, length));
  }

  /** Reads so many values from a byte offset. */
  static void extract(ArrayBuffer buffer, int offset, int[] values, int count) {
    inwards(buffer, offset, 4, count, (from, length, stage) -> read(stage, values, from, length));
  }

  static void extract(ArrayBuffer buffer, int offset, float[] values, int count) {
    inwards(buffer, offset, 4, count, (from, length, stage) -> read(stage, values, from, length));
  }

  /** Copies a block of a picture's values to the same place in a buffer of the picture's size. */
  static void blit(int[] values, int width, Rectangle block, ArrayBuffer target) {
    for (Rectangle band : block.cut(block.width(), STAGE_BYTES / 4 / block.width())) {
      int first = band.y() * width + band.x();
      for (int row = 0; row < band.height(); row++) {
        write(STAGE + 4 * row * band.width(), values, first + row * width, band.width());
      }
      copyRows(
          LinearMemory.INSTANCE.buffer(), STAGE, band.width(), band.height(), target, first, width);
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

  private static ArrayBuffer fresh(int elementBytes, int count, Mover toStage) {
    ArrayBuffer buffer = new ArrayBuffer(elementBytes * count);
    outwards(buffer, 0, elementBytes, count, toStage);
    return buffer;
  }

  private static void outwards(
      ArrayBuffer buffer, int offset, int elementBytes, int count, Mover toStage) {
    ArrayBuffer memory = LinearMemory.INSTANCE.buffer();
    for (int from = 0; from < count; from += STAGE_BYTES / elementBytes) {
      int length = Math.min(count - from, STAGE_BYTES / elementBytes);
      toStage.move(from, length, STAGE);
      copy(memory, STAGE, buffer, offset + from * elementBytes, length * elementBytes);
    }
  }

  private static void inwards(
      ArrayBuffer buffer, int offset, int elementBytes, int count, Mover fromStage) {
    ArrayBuffer memory = LinearMemory.INSTANCE.buffer();
    for (int from = 0; from < count; from += STAGE_BYTES / elementBytes) {
      int length = Math.min(count - from, STAGE_BYTES / elementBytes);
      copy(buffer, offset + from * elementBytes, memory, STAGE, length * elementBytes);
      fromStage.move(from, length, STAGE);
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
