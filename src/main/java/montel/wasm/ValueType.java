package montel.wasm;

/** The types of WebAssembly values that emitted code uses. */
public enum ValueType {
  I32(0x7F),
  I64(0x7E),
  V128(0x7B);

  private final int code;

  ValueType(int code) {
    this.code = code;
  }

  public int code() {
    return code;
  }
}
