package montel.wasm;

import java.util.Arrays;

/** A growing run of bytes, in the encodings of the binary format. */
final class ByteWriter {
  private byte[] data = new byte[256];
  private int size;

  ByteWriter add(int value) {
    reserve(1);
    data[size++] = (byte) value;
    return this;
  }

  ByteWriter add(ByteWriter other) {
    reserve(other.size);
    System.arraycopy(other.data, 0, data, size, other.size);
    size += other.size;
    return this;
  }

  /** LEB128. */
  ByteWriter unsigned(int value) {
    int rest = value;
    for (; rest >>> 7 != 0; rest >>>= 7) {
      add(rest & 0x7F | 0x80);
    }
    return add(rest);
  }

  /** LEB128. */
  ByteWriter signed(int value) {
    int rest = value;
    for (; rest < -64 || rest > 63; rest >>= 7) {
      add(rest & 0x7F | 0x80);
    }
    return add(rest & 0x7F);
  }

  /** The other bytes, after their length. */
  ByteWriter sized(ByteWriter other) {
    return unsigned(other.size).add(other);
  }

  /** An ASCII name. */
  ByteWriter name(String name) {
    unsigned(name.length());
    for (int i = 0; i < name.length(); i++) {
      add(name.charAt(i));
    }
    return this;
  }

  int size() {
    return size;
  }

  byte[] toArray() {
    return Arrays.copyOf(data, size);
  }

  private void reserve(int more) {
    if (size + more > data.length) {
      byte[] larger = new byte[2 * (size + more)];
      System.arraycopy(data, 0, larger, 0, size);
      data = larger;
    }
  }
}
