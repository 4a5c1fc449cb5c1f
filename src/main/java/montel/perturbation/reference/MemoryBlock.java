package montel.perturbation.reference;

import montel.wasm.WasmHost;

/** A run of linear memory that grows at its end. It may move as it grows. */
final class MemoryBlock {
  /** Memory costs nothing until it is touched, so a large factor only saves copies. */
  private static final int GROWTH = 4;

  private static final int FIRST_CAPACITY = 1 << 16;

  /** A table passes its limit by a batch of rows before it ends, and must not move for those. */
  private static final int MAX_CAPACITY = ReferenceOrbit.MAX_BYTES + (16 << 20);

  private final WasmHost host;
  private int address;
  private int capacity;
  private int size;

  MemoryBlock(WasmHost host) {
    this.host = host;
  }

  int address() {
    return address;
  }

  int size() {
    return size;
  }

  /** Returns the address of the new bytes. */
  int append(int bytes) {
    if (size + bytes > capacity) {
      grow(
          Math.max(
              size + bytes,
              (int) Math.min(MAX_CAPACITY, Math.max(FIRST_CAPACITY, (long) GROWTH * capacity))));
    }
    size += bytes;
    return address + size - bytes;
  }

  void appendZeros(int bytes) {
    int first = append(bytes);
    for (int at = 0; at < bytes; at += Double.BYTES) {
      host.writeDouble(first + at, 0);
    }
  }

  void truncate(int bytes) {
    size = bytes;
  }

  private void grow(int bytes) {
    int larger = host.allocate(bytes);
    for (int at = 0; at < size; at += Double.BYTES) {
      host.writeDouble(larger + at, host.readDouble(address + at));
    }
    free();
    address = larger;
    capacity = bytes;
  }

  void free() {
    if (capacity > 0) {
      host.free(address);
      capacity = 0;
    }
  }
}
