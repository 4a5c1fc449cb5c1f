package montel.site;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.microsoft.playwright.Page;
import com.sun.net.httpserver.HttpExchange;
import java.io.IOException;
import java.util.Arrays;
import java.util.Map;
import montel.harness.BrowserTest;
import montel.harness.Device;
import montel.harness.Pictures;
import montel.harness.Site;
import montel.serve.LocalServer;
import montel.serve.StaticFiles;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;

/** Two thousand random actions leave the page working, without an error, and no larger. */
class SoakIT extends BrowserTest {
  private static final Device DEVICE = Device.LAPTOP.sized(900, 480);
  private static final int ROUNDS = 10;
  private static final int ACTIONS_PER_ROUND = 200;

  /** Memory rises and falls with what was done last, but a leak raises its floor. */
  private static final int ROUNDS_PER_FLOOR = 4;

  private static final double SLACK_MEGABYTES = 15;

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
      double[] megabytes = new double[ROUNDS];
      for (int round = 0; round < ROUNDS; round++) {
        monkey.act(ACTIONS_PER_ROUND);
        returnToPlainScene(page);
        megabytes[round] = megabytes(page);
        System.out.printf(
            "After %d actions: %.1f MB, %d workers.%n",
            (round + 1) * ACTIONS_PER_ROUND, megabytes[round], page.workers().size());
      }

      assertEquals(true, page.evaluate("window.sameDocument"));
      double growth = floor(megabytes, ROUNDS - ROUNDS_PER_FLOOR) - floor(megabytes, 0);
      assertTrue(growth < SLACK_MEGABYTES, "grew by " + growth + " MB");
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

  /** What the page and its workers hold after a collection. */
  private static double megabytes(Page page) {
    Object bytes = page.evaluate("performance.measureUserAgentSpecificMemory().then(m => m.bytes)");
    return ((Number) bytes).doubleValue() / 1e6;
  }

  /** A browser tells its memory only to a page with these headers. */
  private static void serveIsolated(HttpExchange exchange) throws IOException {
    exchange.getResponseHeaders().set("Cross-Origin-Opener-Policy", "same-origin");
    exchange.getResponseHeaders().set("Cross-Origin-Embedder-Policy", "require-corp");
    new StaticFiles(Site.content(), 0).handle(exchange);
  }
}
