package montel.wasm;

/** Where emitted modules run: one linear memory, which they all import and Java can reach too. */
public interface WasmHost {
  /** An exported function. Every one takes an address and a number, and returns a number. */
  interface Export {
    int call(int address, int argument);
  }

  /**
   * Compiles and instantiates a module from {@link ModuleWriter}, and returns its export of the
   * given name.
   */
  Export instantiate(byte[] module, String export);

  /** Reserves memory, aligned to 64 bytes and not cleared. */
  int allocate(int bytes);

  void free(int address);

  int readInt(int address);

  void writeInt(int address, int value);

  double readDouble(int address);

  void writeDouble(int address, double value);
}
