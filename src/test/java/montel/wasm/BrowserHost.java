package montel.wasm;

import com.microsoft.playwright.Page;
import java.util.Base64;
import java.util.List;

/** Keeps the memory on the JVM, and has a browser run each call on a copy of it. */
public final class BrowserHost extends InterpretingHost {
  private static final String CALL =
      """
      ([module, name, image, address, argument]) => {
        const decode = (text) => Uint8Array.from(atob(text), (letter) => letter.charCodeAt(0));
        const bytes = decode(image);
        const memory = new WebAssembly.Memory({ initial: Math.ceil(bytes.length / 65536) });
        new Uint8Array(memory.buffer).set(bytes);
        const compiled = new WebAssembly.Module(decode(module));
        const result = new WebAssembly.Instance(compiled, { env: { memory } }).exports[name](address, argument);
        const after = new Uint8Array(memory.buffer, 0, bytes.length);
        return [result, btoa(Array.from(after, (code) => String.fromCharCode(code)).join(''))];
      }
      """;

  private final Page page;

  public BrowserHost(Page page) {
    this.page = page;
  }

  @Override
  public Export instantiate(byte[] module, String export) {
    Base64.Encoder encoder = Base64.getEncoder();
    return (address, argument) -> {
      List<Object> call =
          List.of(
              encoder.encodeToString(module),
              export,
              encoder.encodeToString(snapshot()),
              address,
              argument);
      List<?> answer = (List<?>) page.evaluate(CALL, call);
      restore(Base64.getDecoder().decode((String) answer.get(1)));
      return (Integer) answer.get(0);
    };
  }
}
