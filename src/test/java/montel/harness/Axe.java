package montel.harness;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;

import com.microsoft.playwright.Page;
import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Objects;

/** Checks a page's accessibility with axe-core. */
public final class Axe {
  private static final String SERIOUS_VIOLATIONS =
      """
      async () => (await axe.run({ resultTypes: ['violations'] })).violations
        .filter(rule => ['serious', 'critical'].includes(rule.impact))
        .flatMap(rule => rule.nodes.map(node => `${rule.id} at ${node.target}: ${node.failureSummary}`))
      """;

  private Axe() {}

  /** Fails if what the page shows now has a serious or critical violation. */
  public static void assertAccessible(Page page) {
    page.evaluate("() => {" + source() + "\n}");
    assertEquals(List.of(), page.evaluate(SERIOUS_VIOLATIONS));
  }

  private static String source() {
    try (InputStream in = Axe.class.getResourceAsStream("/axe.min.js")) {
      return new String(Objects.requireNonNull(in, "axe.min.js").readAllBytes(), UTF_8);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }
}
