package montel.perturbation.reference;

import montel.wasm.WasmHost;

/** A run of linear memory that grows at its end. It may move as it grows. */
final class MemoryBlock {
  /** Memory costs nothing until it is touched, so a large factor only saves copies. */
  private static final int GROWTH = 4;

  /**
   * A block that may be long grows by this factor from {@link #LONG} on: a copy touches it twice.
   */
  private static final int LONG_GROWTH = 16;

  private static final int LONG = 4 << 20;
  private static final int FIRST_CAPACITY = 1 << 16;

  /** A table passes its limit by a batch of rows before it ends, and must not move for those. */
  private static final int MAX_CAPACITY = ReferenceOrbit.MAX_BYTES + (16 << 20);

  private final WasmHost host;
  private final boolean mayBeLong;
  private int address;
  private int capacity;
  private int size;

  /** Address space is limited, so only a few blocks at a time may be ones that may be long. */
  MemoryBlock(WasmHost host, boolean mayBeLong) {
    this.host = host;
    this.mayBeLong = mayBeLong;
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
      long wanted =
          Math.max(
              FIRST_CAPACITY,
              (long) capacity * (mayBeLong && capacity >= LONG ? LONG_GROWTH : GROWTH));
      grow(Math.max(size + bytes, (int) Math.min(MAX_CAPACITY, wanted)));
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
