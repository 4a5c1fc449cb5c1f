package montel.wasm;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/** Runs emitted modules on the JVM, slowly, so that kernels can be tested without a browser. */
public class InterpretingHost implements WasmHost {
  private final Map<Integer, Integer> blocks = new HashMap<>();
  private ByteBuffer memory = ByteBuffer.allocate(1 << 20).order(ByteOrder.LITTLE_ENDIAN);
  private int end = 64;

  @Override
  public Export instantiate(byte[] module, String export) {
    DecodedModule decoded = new DecodedModule(module);
    WasmInterpreter interpreter = new WasmInterpreter(decoded);
    return (address, argument) -> interpreter.run(memory, address, argument);
  }

  /** Fresh memory is all NaN, so that code which counts on zeros fails. */
  @Override
  public int allocate(int bytes) {
    int address = end;
    end += (bytes + 127) & -64;
    if (end > memory.capacity()) {
      memory = ByteBuffer.allocate(2 * end).order(ByteOrder.LITTLE_ENDIAN).put(0, memory.array());
    }
    Arrays.fill(memory.array(), address, end, (byte) -1);
    blocks.put(address, end);
    return address;
  }

  @Override
  public void free(int address) {
    if (blocks.remove(address) == null) {
      throw new IllegalStateException("Freed twice, or never allocated: " + address);
    }
    end = blocks.values().stream().max(Integer::compare).orElse(64);
  }

  /** The memory up to the end of the last allocation. */
  protected byte[] snapshot() {
    return Arrays.copyOf(memory.array(), end);
  }

  protected void restore(byte[] snapshot) {
    memory.put(0, snapshot);
  }

  /** How many allocations have not been freed. */
  public int allocations() {
    return blocks.size();
  }

  @Override
  public int readInt(int address) {
    return memory.getInt(address);
  }

  @Override
  public void writeInt(int address, int value) {
    memory.putInt(address, value);
  }

  @Override
  public double readDouble(int address) {
    return memory.getDouble(address);
  }

  @Override
  public void writeDouble(int address, double value) {
    memory.putDouble(address, value);
  }
}
