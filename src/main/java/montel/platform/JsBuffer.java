package montel.platform;

import montel.engine.port.NativeBuffer;
import montel.render.Rectangle;
import org.teavm.jso.typedarrays.ArrayBuffer;

/** An ArrayBuffer. */
final class JsBuffer implements NativeBuffer {
  private final ArrayBuffer buffer;

  JsBuffer(ArrayBuffer buffer) {
    this.buffer = buffer;
  }

  /** Every buffer on this platform is one of these. */
  static ArrayBuffer unwrap(NativeBuffer wrapped) {
    return ((JsBuffer) wrapped).buffer;
  }

  @Override
  public int byteLength() {
    return buffer.getByteLength();
  }

  @Override
  public void write(int offset, int[] values, int count) {
    Buffers.fill(buffer, offset, values, count);
  }

  @Override
  public void write(int offset, float[] values, int count) {
    Buffers.fill(buffer, offset, values, count);
  }

  @Override
  public void read(int offset, int[] values, int count) {
    Buffers.extract(buffer, offset, values, count);
  }

  @Override
  public void read(int offset, float[] values, int count) {
    Buffers.extract(buffer, offset, values, count);
  }

  @Override
  public void writeBlock(int[] pixels, int width, Rectangle block) {
    Buffers.blit(pixels, width, block, buffer);
  }
}
