package montel.engine;

import java.nio.ByteBuffer;
import montel.engine.port.NativeBuffer;
import montel.render.Rectangle;

/** Like an ArrayBuffer, it is empty once it has been transferred. */
final class FakeBuffer implements NativeBuffer {
  private ByteBuffer bytes;

  FakeBuffer(ByteBuffer bytes) {
    this.bytes = bytes;
  }

  static FakeBuffer transfer(NativeBuffer sent) {
    FakeBuffer source = (FakeBuffer) sent;
    FakeBuffer received = new FakeBuffer(source.bytes);
    source.bytes = ByteBuffer.allocate(0);
    return received;
  }

  @Override
  public int byteLength() {
    return bytes.capacity();
  }

  @Override
  public void write(int offset, int[] values, int count) {
    from(offset).asIntBuffer().put(values, 0, count);
  }

  @Override
  public void write(int offset, float[] values, int count) {
    from(offset).asFloatBuffer().put(values, 0, count);
  }

  @Override
  public void read(int offset, int[] values, int count) {
    from(offset).asIntBuffer().get(values, 0, count);
  }

  @Override
  public void read(int offset, float[] values, int count) {
    from(offset).asFloatBuffer().get(values, 0, count);
  }

  @Override
  public void writeBlock(int[] pixels, int width, Rectangle block) {
    for (int y = block.y(); y < block.bottom(); y++) {
      int first = y * width + block.x();
      from(4 * first).asIntBuffer().put(pixels, first, block.width());
    }
  }

  private ByteBuffer from(int offset) {
    return bytes.duplicate().position(offset);
  }
}
