package montel.platform;

import com.microsoft.playwright.Page;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.util.Base64;
import java.util.List;
import montel.scene.Scene;

/** A blank page in which {@code engine} is an engine with two workers. */
public record EnginePage(Page page) {
  private static final String RENDER =
      """
      async ([scene, width, height, shortcuts]) => {
        const { counts, flags } = await engine.render(scene, { width, height, shortcuts });
        const letters = (values) => Array.from(new Uint8Array(values.buffer), (code) => String.fromCharCode(code));
        return [counts, Int32Array.from(flags)].map((values) => btoa(letters(values).join('')));
      }
      """;

  public record Picture(int[] counts, int[] flags) {}

  public static EnginePage start(Page blank) {
    blank.evaluate(
        "async () => { self.engine = await (await import('./engine.js')).createEngine({ workers: 2 }); }");
    return new EnginePage(blank);
  }

  public Picture render(Scene scene, int width, int height, boolean shortcuts) {
    List<?> planes =
        (List<?>) page.evaluate(RENDER, List.of(scene.entries(), width, height, shortcuts));
    return new Picture(decode(planes.get(0)), decode(planes.get(1)));
  }

  private static int[] decode(Object text) {
    byte[] bytes = Base64.getDecoder().decode((String) text);
    int[] values = new int[bytes.length / 4];
    ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).asIntBuffer().get(values);
    return values;
  }
}
