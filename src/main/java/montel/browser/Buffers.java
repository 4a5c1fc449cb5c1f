package montel.browser;

import montel.kernel.Samples;
import montel.render.Rectangle;
import org.teavm.interop.Address;
import org.teavm.jso.JSBody;
import org.teavm.jso.JSObject;
import org.teavm.jso.canvas.ImageData;
import org.teavm.jso.typedarrays.ArrayBuffer;

/** Bulk copies between Java arrays and JavaScript buffers, staged in linear memory. */
public final class Buffers {
  private static final int SAMPLE_BYTES = 20;
  private static final int KEPT_BYTES = 4 << 20;

  private static int stage;
  private static int capacity;

  private Buffers() {}

  public static ArrayBuffer of(byte[] values) {
    int at = reserve(values.length);
    for (int i = 0; i < values.length; i++) {
      Address.fromInt(at + i).putByte(values[i]);
    }
    return take(values.length);
  }

  public static ArrayBuffer of(int[] values) {
    write(reserve(4 * values.length), values, 0, values.length);
    return take(4 * values.length);
  }

  public static ArrayBuffer of(double[] values) {
    int at = reserve(8 * values.length);
    for (int i = 0; i < values.length; i++) {
      Address.fromInt(at + 8 * i).putDouble(values[i]);
    }
    return take(8 * values.length);
  }

  static ArrayBuffer of(Samples samples) {
    int plane = 4 * samples.size();
    int at = reserve(SAMPLE_BYTES * samples.size());
    write(at, samples.counts, 0, samples.size());
    write(at + plane, samples.tags, 0, samples.size());
    write(at + 2 * plane, samples.shades);
    write(at + 3 * plane, samples.re);
    write(at + 4 * plane, samples.im);
    return take(5 * plane);
  }

  /** The low 16 bits of each value. */
  static ArrayBuffer ofShorts(int[] values) {
    int at = reserve(2 * values.length);
    for (int i = 0; i < values.length; i++) {
      Address.fromInt(at + 2 * i).putShort((short) values[i]);
    }
    return take(2 * values.length);
  }

  public static byte[] bytes(ArrayBuffer buffer) {
    byte[] values = new byte[buffer.getByteLength()];
    int at = put(buffer);
    for (int i = 0; i < values.length; i++) {
      values[i] = Address.fromInt(at + i).getByte();
    }
    return values;
  }

  public static int[] ints(ArrayBuffer buffer) {
    int[] values = new int[buffer.getByteLength() / 4];
    read(put(buffer), values);
    return values;
  }

  public static double[] doubles(ArrayBuffer buffer) {
    double[] values = new double[buffer.getByteLength() / 8];
    int at = put(buffer);
    for (int i = 0; i < values.length; i++) {
      values[i] = Address.fromInt(at + 8 * i).getDouble();
    }
    return values;
  }

  static Samples samples(ArrayBuffer buffer) {
    Samples samples = new Samples(buffer.getByteLength() / SAMPLE_BYTES);
    int plane = 4 * samples.size();
    int at = put(buffer);
    read(at, samples.counts);
    read(at + plane, samples.tags);
    read(at + 2 * plane, samples.shades);
    read(at + 3 * plane, samples.re);
    read(at + 4 * plane, samples.im);
    return samples;
  }

  /** Copies a block of a picture's pixels to the same place in an image of the same size. */
  static void blit(int[] pixels, Rectangle block, ImageData image) {
    int at = reserve(4 * block.area());
    int width = image.getWidth();
    int first = block.y() * width + block.x();
    for (int row = 0; row < block.height(); row++) {
      write(at + 4 * row * block.width(), pixels, first + row * width, block.width());
    }
    copyRows(LinearMemory.INSTANCE.buffer(), at, block.width(), block.height(), image, first);
  }

  private static void write(int at, int[] values, int from, int length) {
    for (int i = 0; i < length; i++) {
      Address.fromInt(at + 4 * i).putInt(values[from + i]);
    }
  }

  private static void write(int at, float[] values) {
    for (int i = 0; i < values.length; i++) {
      Address.fromInt(at + 4 * i).putFloat(values[i]);
    }
  }

  private static void read(int at, int[] values) {
    for (int i = 0; i < values.length; i++) {
      values[i] = Address.fromInt(at + 4 * i).getInt();
    }
  }

  private static void read(int at, float[] values) {
    for (int i = 0; i < values.length; i++) {
      values[i] = Address.fromInt(at + 4 * i).getFloat();
    }
  }

  private static int reserve(int bytes) {
    if (bytes > capacity || capacity > KEPT_BYTES) {
      LinearMemory.INSTANCE.free(stage);
      capacity = Math.max(bytes, KEPT_BYTES / 4);
      stage = LinearMemory.INSTANCE.allocate(capacity);
    }
    return stage;
  }

  private static ArrayBuffer take(int bytes) {
    return LinearMemory.INSTANCE.buffer().slice(stage, stage + bytes);
  }

  private static int put(ArrayBuffer buffer) {
    int at = reserve(buffer.getByteLength());
    copy(buffer, LinearMemory.INSTANCE.buffer(), at);
    return at;
  }

  @JSBody(
      params = {"source", "memory", "at"},
      script = "new Uint8Array(memory).set(new Uint8Array(source), at);")
  private static native void copy(JSObject source, JSObject memory, int at);

  @JSBody(
      params = {"memory", "at", "width", "rows", "image", "first"},
      script =
          "var to = new Int32Array(image.data.buffer), stride = image.width;"
              + "for (var row = 0; row < rows; row++)"
              + "  to.set(new Int32Array(memory, at + 4 * row * width, width), first + row * stride);")
  private static native void copyRows(
      JSObject memory, int at, int width, int rows, JSObject image, int first);
}
