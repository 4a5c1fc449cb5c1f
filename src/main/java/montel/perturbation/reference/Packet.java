package montel.perturbation.reference;

import montel.wasm.WasmHost;

/** Numbers on their way between two threads, which are read in the order of writing. */
public final class Packet {
  /** Large enough that round trips cost little, and small enough to stay in the cache. */
  public static final int MAX_BYTES = 1 << 20;

  public final int[] words = new int[MAX_BYTES / Integer.BYTES];

  private int position;

  /** Goes back to the first word, to write or to read. */
  public Packet rewind() {
    position = 0;
    return this;
  }

  /** How many words have been written or read. */
  public int position() {
    return position;
  }

  Packet put(int value) {
    words[position++] = value;
    return this;
  }

  Packet putTruth(boolean value) {
    return put(value ? 1 : 0);
  }

  Packet putDouble(double value) {
    long bits = Double.doubleToRawLongBits(value);
    return put((int) bits).put((int) (bits >> 32));
  }

  void putMemory(WasmHost host, int address, int bytes) {
    for (int at = 0; at < bytes; at += Integer.BYTES) {
      words[position++] = host.readInt(address + at);
    }
  }

  int get() {
    return words[position++];
  }

  boolean getTruth() {
    return get() != 0;
  }

  double getDouble() {
    return Double.longBitsToDouble(get() & 0xFFFFFFFFL | (long) get() << 32);
  }

  void getMemory(WasmHost host, int address, int bytes) {
    for (int at = 0; at < bytes; at += Integer.BYTES) {
      host.writeInt(address + at, words[position++]);
    }
  }
}
