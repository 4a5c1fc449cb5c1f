package montel.platform;

import java.util.HashMap;
import java.util.Map;
import montel.wasm.WasmHost;
import org.teavm.interop.Address;
import org.teavm.jso.JSBody;
import org.teavm.jso.JSObject;
import org.teavm.jso.typedarrays.ArrayBuffer;

/**
 * This module's linear memory, which emitted modules import. Java reaches it with single loads and
 * stores, many times faster than it reaches a typed array.
 */
public final class LinearMemory implements WasmHost {
  public static final LinearMemory INSTANCE = new LinearMemory();

  private static final int ALIGNMENT = 64;

  private final Map<Integer, Integer> unaligned = new HashMap<>();
  private JsRecord runtime = JsRecord.create();

  private LinearMemory() {}

  /** Takes what the loader knows: memory, malloc and free, and how to start a worker. */
  public void attach(JSObject loaded) {
    runtime = JsRecord.of(loaded);
  }

  JsRecord runtime() {
    return runtime;
  }

  /** The memory as JavaScript sees it, valid until the next allocation. */
  ArrayBuffer buffer() {
    return (ArrayBuffer) runtime.record("memory").get("buffer");
  }

  @Override
  public Export instantiate(byte[] module, String export) {
    JSObject function = link(runtime, Buffers.of(module), export);
    return (address, argument) -> invoke(function, address, argument);
  }

  @Override
  public int allocate(int bytes) {
    int start = malloc(runtime, bytes + ALIGNMENT);
    if (start == 0) {
      // Nothing catches this: it ends the worker, and a fresh one may have the room.
      throw new OutOfMemoryError("The browser has no more memory to give.");
    }
    int address = (start + ALIGNMENT - 1) & -ALIGNMENT;
    unaligned.put(address, start);
    return address;
  }

  @Override
  public void free(int address) {
    Integer start = unaligned.remove(address);
    if (start != null) {
      release(runtime, start);
    }
  }

  @Override
  public int readInt(int address) {
    return Address.fromInt(address).getInt();
  }

  @Override
  public void writeInt(int address, int value) {
    Address.fromInt(address).putInt(value);
  }

  @Override
  public double readDouble(int address) {
    return Address.fromInt(address).getDouble();
  }

  @Override
  public void writeDouble(int address, double value) {
    Address.fromInt(address).putDouble(value);
  }

  @JSBody(
      params = {"runtime", "bytes", "name"},
      script =
          "var imports = {env: {memory: runtime.memory}};"
              + "return new WebAssembly.Instance(new WebAssembly.Module(bytes), imports).exports[name];")
  private static native JSObject link(JSObject runtime, ArrayBuffer bytes, String name);

  @JSBody(
      params = {"f", "address", "argument"},
      script = "return f(address, argument);")
  private static native int invoke(JSObject f, int address, int argument);

  @JSBody(
      params = {"runtime", "bytes"},
      script = "return runtime.malloc(bytes);")
  private static native int malloc(JSObject runtime, int bytes);

  @JSBody(
      params = {"runtime", "address"},
      script = "runtime.free(address);")
  private static native void release(JSObject runtime, int address);
}
