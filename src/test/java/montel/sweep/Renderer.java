package montel.sweep;

import com.microsoft.playwright.Page;
import com.microsoft.playwright.PlaywrightException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.IntBuffer;
import java.util.Base64;
import java.util.List;

/**
 * Draws pictures through {@code engine.js}, with one engine from scene to scene, as a page does.
 */
final class Renderer {
  private static final int TIMEOUT_SECONDS = 30;

  private static final String RENDER =
      """
      async ([scene, width, height, shortcuts, seconds]) => {
        self.engine ??= await (await import('./engine.js')).createEngine({ workers: 2 });
        const signal = AbortSignal.timeout(1000 * seconds);
        try {
          const { counts, flags } = await engine.render(scene, { width, height, shortcuts, signal });
          const bytes = new Uint8Array(Int32Array.from([...counts, ...flags]).buffer);
          return btoa(Array.from(bytes, (code) => String.fromCharCode(code)).join(''));
        } catch (error) {
          engine.close();
          self.engine = null;
          throw signal.aborted ? new Error(`no picture in ${seconds} s`) : error;
        }
      }
      """;

  private final Page page;

  /** All the counts and then all the flags; or an error, and no values. */
  record Render(IntBuffer values, double seconds, String error) {
    Outcome at(int pixel) {
      return new Outcome(values.get(pixel), values.get(values.limit() / 2 + pixel));
    }
  }

  /** The page is a blank one beside {@code engine.js}. */
  Renderer(Page page) {
    this.page = page;
  }

  Render render(TrialPicture picture, boolean shortcuts) {
    long start = System.nanoTime();
    byte[] bytes = {};
    String error = "";
    try {
      List<Object> arguments =
          List.of(
              picture.scene().entries(),
              picture.width(),
              picture.height(),
              shortcuts,
              TIMEOUT_SECONDS);
      bytes = Base64.getDecoder().decode((String) page.evaluate(RENDER, arguments));
    } catch (PlaywrightException e) {
      error =
          e.getMessage()
              .lines()
              .limit(2)
              .reduce("", (all, line) -> all + line)
              .replace("Error {  message='", "");
    }
    IntBuffer values = ByteBuffer.wrap(bytes).order(ByteOrder.LITTLE_ENDIAN).asIntBuffer();
    return new Render(values, (System.nanoTime() - start) / 1e9, error);
  }
}
