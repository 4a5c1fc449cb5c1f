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

  /** A picture at this size takes 5 MB. */
  private static final double PAGE_SLACK_MEGABYTES = 20;

  /** The workers' caches of kernels and reference orbits are bounded, but fill slowly. */
  private static final double WORKERS_SLACK_MEGABYTES = 60;

  private static final String MEGABYTES =
      """
      async () => {
        const { bytes, breakdown } = await performance.measureUserAgentSpecificMemory();
        const inWorkers = breakdown
          .filter(part => part.attribution[0]?.scope === 'DedicatedWorkerGlobalScope')
          .reduce((sum, part) => sum + part.bytes, 0);
        return [(bytes - inWorkers) / 1e6, inWorkers / 1e6];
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
      double[] inPage = new double[ROUNDS];
      double[] inWorkers = new double[ROUNDS];
      for (int round = 0; round < ROUNDS; round++) {
        monkey.act(ACTIONS_PER_ROUND);
        returnToPlainScene(page);
        List<?> megabytes = (List<?>) page.evaluate(MEGABYTES);
        inPage[round] = ((Number) megabytes.get(0)).doubleValue();
        inWorkers[round] = ((Number) megabytes.get(1)).doubleValue();
      }

      assertEquals(true, page.evaluate("window.sameDocument"));
      assertFlat("the page", inPage, PAGE_SLACK_MEGABYTES);
      assertFlat("the workers", inWorkers, WORKERS_SLACK_MEGABYTES);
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

  /** Memory rises and falls with what was done last, but a leak raises its floor. */
  private static void assertFlat(String holder, double[] megabytes, double slack) {
    double early = Arrays.stream(megabytes, 0, ROUNDS / 2).min().orElseThrow();
    double late = Arrays.stream(megabytes, ROUNDS / 2, ROUNDS).min().orElseThrow();
    System.out.printf("The least memory in %s: %.1f MB, then %.1f MB.%n", holder, early, late);
    assertTrue(early > 0 && late - early < slack, holder + ": " + Arrays.toString(megabytes));
  }

  /** A browser tells its memory only to a page with these headers. */
  private static void serveIsolated(HttpExchange exchange) throws IOException {
    exchange.getResponseHeaders().set("Cross-Origin-Opener-Policy", "same-origin");
    exchange.getResponseHeaders().set("Cross-Origin-Embedder-Policy", "require-corp");
    new StaticFiles(Site.content(), 0).handle(exchange);
  }
}
