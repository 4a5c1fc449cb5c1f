package montel.site;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.microsoft.playwright.Page;
import com.sun.net.httpserver.HttpExchange;
import java.io.IOException;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import montel.harness.BrowserTest;
import montel.harness.Device;
import montel.harness.Pictures;
import montel.harness.Site;
import montel.serve.LocalServer;
import montel.serve.StaticFiles;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** Two thousand random actions leave the page working, without an error or a leak. */
class SoakIT extends BrowserTest {
  private static final Device DEVICE = Device.LAPTOP.sized(900, 480);
  private static final int ROUNDS = 10;
  private static final int ACTIONS_PER_ROUND = 200;

  /** Memory rises and falls with what was done last, but a leak raises its floor. */
  private static final int ROUNDS_PER_FLOOR = 4;

  private static final double MAX_GROWTH_MEGABYTES = 15;

  /** What the page and its workers use after a garbage collection: in all, and in the workers. */
  private static final String MEGABYTES =
      """
      async () => {
        const { bytes, breakdown } = await performance.measureUserAgentSpecificMemory();
        const inWorkers = breakdown
          .filter(part => part.attribution[0]?.scope === 'DedicatedWorkerGlobalScope')
          .reduce((sum, part) => sum + part.bytes, 0);
        return [bytes / 1e6, inWorkers / 1e6];
      }""";

  private static final String PLAIN_SCENE =
      fragment(Map.of("script", "iterate z^2 + c until z escapes.", "cRe", "-1", "span", "3"));

  @Test
  @Timeout(900)
  void twoThousandRandomActions() throws IOException {
    try (LocalServer server = new LocalServer(0, "/", SoakIT::serveIsolated)) {
      Page page = newContext(DEVICE.options().setAcceptDownloads(false)).newPage();
      page.onPopup(Page::close);
      page.onFileChooser(chooser -> {});
      page.navigate(server.url());
      Pictures.awaitRest(page);
      page.evaluate("window.sameDocument = true");

      Monkey monkey = new Monkey(page, Long.getLong("seed", 1));
      double[] inAll = new double[ROUNDS];
      double[] inWorkers = new double[ROUNDS];
      for (int round = 0; round < ROUNDS; round++) {
        monkey.act(ACTIONS_PER_ROUND);
        returnToPlainScene(page);
        List<?> megabytes = (List<?>) page.evaluate(MEGABYTES);
        inAll[round] = ((Number) megabytes.get(0)).doubleValue();
        inWorkers[round] = ((Number) megabytes.get(1)).doubleValue();
      }

      assertEquals(true, page.evaluate("window.sameDocument"));
      double early = floor(inAll, 0);
      double late = floor(inAll, ROUNDS - ROUNDS_PER_FLOOR);
      System.out.printf("The least memory: %.1f MB, then %.1f MB.%n", early, late);
      assertTrue(
          early > 0 && late - early < MAX_GROWTH_MEGABYTES,
          "MB in all: "
              + Arrays.toString(inAll)
              + ", in the workers: "
              + Arrays.toString(inWorkers));
      page.close();
    }
  }

  /** The page must follow a link, answer a key, and draw to the end. */
  private static void returnToPlainScene(Page page) {
    page.keyboard().press("Escape");
    page.setViewportSize(DEVICE.width(), DEVICE.height());
    page.evaluate("link => { location.hash = link; }", PLAIN_SCENE);
    page.waitForCondition(() -> page.locator("#parameter").innerText().contains("Span 3 "));
    page.locator("#parameter canvas.surface").press("+");
    page.waitForCondition(() -> !page.locator("#parameter").innerText().contains("Span 3 "));
    Pictures.awaitRest(page);
    Pictures.awaitDrawn(page);
  }

  private static double floor(double[] megabytes, int from) {
    return Arrays.stream(megabytes, from, from + ROUNDS_PER_FLOOR).min().orElseThrow();
  }

  /** A browser tells its memory only to a page with these headers. */
  private static void serveIsolated(HttpExchange exchange) throws IOException {
    exchange.getResponseHeaders().set("Cross-Origin-Opener-Policy", "same-origin");
    exchange.getResponseHeaders().set("Cross-Origin-Embedder-Policy", "require-corp");
    new StaticFiles(Site.content(), 0).handle(exchange);
  }
}
