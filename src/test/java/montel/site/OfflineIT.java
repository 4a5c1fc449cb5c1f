package montel.site;

import static java.net.HttpURLConnection.HTTP_MOVED_PERM;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;

import com.microsoft.playwright.BrowserContext;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.ServiceWorkerPolicy;
import com.sun.net.httpserver.HttpHandler;
import java.io.IOException;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Collectors;
import montel.harness.BrowserTest;
import montel.harness.Device;
import montel.harness.Pictures;
import montel.harness.Site;
import montel.serve.LocalServer;
import montel.serve.Release;
import montel.serve.SiteBuilder;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/**
 * Deploys versions of the site over one another, on a server that lets browsers cache each file for
 * ten minutes. Every script of a version announces that version when it runs.
 */
class OfflineIT extends BrowserTest {
  private static final String ANNOUNCEMENT = "version ";
  private static final String RENDER =
      """
      async () => {
        const engine = await (await import('./engine.js')).createEngine({ workers: 1 });
        const scene = { script: 'iterate z^2 + c until z escapes.', re: 3, span: 0.1 };
        return (await engine.render(scene, { width: 1, height: 1 })).counts[0];
      }""";

  private volatile Map<String, byte[]> deployed = Map.of();
  private volatile boolean redirectsIndex;
  private final LocalServer server =
      Site.serve(path -> Optional.ofNullable(deployed.get(path)), this::redirectIndex);
  private final Map<Page, Set<String>> versionsRun = new HashMap<>();

  @AfterEach
  void stop() {
    server.close();
  }

  @ParameterizedTest
  @ValueSource(booleans = {false, true})
  void worksOfflineAfterOneVisit(boolean hostRedirectsIndex) throws IOException {
    redirectsIndex = hostRedirectsIndex;
    deploy("1");
    BrowserContext browser = profile(ServiceWorkerPolicy.ALLOW);
    Page first = visit(browser);
    awaitCopies(first, 1);
    first.close();

    goOffline(browser);
    Page page = visit(browser);
    assertEquals(2, page.evaluate(RENDER));
    page.navigate(server.url() + "example/");
    Pictures.awaitDrawn(page);
  }

  @Test
  void theServiceWorkerShowsANewDeploymentAtOnceAndWhole() throws IOException {
    deploy("1");
    BrowserContext browser = profile(ServiceWorkerPolicy.ALLOW);
    Page oldTab = visit(browser);
    awaitCopies(oldTab, 1);
    oldTab.evaluate("import('./engine.js').then(() => {})");

    deploy("2");
    Page newTab = visit(browser);
    assertEquals(Set.of("2"), versionsRun.get(newTab));
    awaitCopies(newTab, 2);
    newTab.close();

    goOffline(browser);
    versionsRun.remove(oldTab);
    assertEquals(2, oldTab.evaluate(RENDER));
    assertEquals(Set.of("1"), versionsRun.get(oldTab), "the workers that an old tab starts");
    assertEquals(Set.of("2"), versionsRun.get(visit(browser)));
  }

  @Test
  void withoutTheServiceWorkerAPageIsAllOldOrAllNew() throws IOException {
    deploy("1");
    BrowserContext browser = profile(ServiceWorkerPolicy.BLOCK);
    visit(browser).close();

    deploy("2");
    Page page = visit(browser);
    assertEquals(Set.of("1"), versionsRun.get(page), "from the browser's cache");

    // A reload asks again for the page alone, and leaves the other old files in the cache.
    page.reload();
    assertEquals(Set.of("2"), versionsRun.get(visit(browser)));
  }

  @Test
  void oldCopiesAreDropped() throws IOException {
    BrowserContext browser = profile(ServiceWorkerPolicy.ALLOW);
    Page page = browser.newPage();
    page.navigate(server.url() + Site.BLANK);
    Object firstCopy = null;
    for (int version = 1; version <= 4; version++) {
      deploy(String.valueOf(version));
      page.evaluate(
          """
          async () => {
            const { serviceWorker } = navigator;
            const taken = new Promise(done => serviceWorker.oncontrollerchange = done);
            await (await serviceWorker.register('sw.js')).update();
            await taken;
          }""");
      awaitCopies(page, Math.min(version, 3));
      firstCopy = version == 1 ? copies(page).get(0) : firstCopy;
    }
    assertNotEquals(firstCopy, copies(page).get(0));
  }

  private void deploy(String version) throws IOException {
    Map<String, byte[]> sources = new HashMap<>(SiteBuilder.read(Path.of("webapp")));
    sources.putAll(SiteBuilder.read(Path.of("target", "module")));
    String announcement = "\nconsole.log('" + ANNOUNCEMENT + version + "');";
    for (String script : scripts(sources)) {
      sources.compute(
          script, (path, text) -> (new String(text, UTF_8) + announcement).getBytes(UTF_8));
    }
    deployed = new Release(sources).files();
  }

  /** Sends {@code index.html} to its folder's address, as some static hosts do. */
  private HttpHandler redirectIndex(HttpHandler files) {
    return exchange -> {
      if (redirectsIndex && exchange.getRequestURI().getPath().endsWith("/index.html")) {
        exchange.getResponseHeaders().set("Location", "./");
        exchange.sendResponseHeaders(HTTP_MOVED_PERM, -1);
        exchange.close();
      } else {
        files.handle(exchange);
      }
    };
  }

  private static Set<String> scripts(Map<String, byte[]> sources) {
    return sources.keySet().stream()
        .filter(path -> path.endsWith(".js") && !path.equals("sw.js"))
        .collect(Collectors.toSet());
  }

  private BrowserContext profile(ServiceWorkerPolicy policy) {
    BrowserContext browser =
        newContext(Device.LAPTOP.sized(640, 400).options().setServiceWorkers(policy));
    browser.onConsoleMessage(
        message -> {
          if (message.text().startsWith(ANNOUNCEMENT)) {
            versionsRun
                .computeIfAbsent(message.page(), page -> new HashSet<>())
                .add(message.text().substring(ANNOUNCEMENT.length()));
          }
        });
    return browser;
  }

  private Page visit(BrowserContext browser) {
    Page page = browser.newPage();
    page.navigate(server.url());
    Pictures.awaitDrawn(page);
    return page;
  }

  /** With the server and the HTTP cache both gone, only the service worker can answer. */
  private void goOffline(BrowserContext browser) {
    server.close();
    Page page = browser.newPage();
    browser.newCDPSession(page).send("Network.clearBrowserCache");
    page.close();
  }

  private static void awaitCopies(Page page, int number) {
    String settled =
        """
        async () => {
          const { installing, waiting, active } = await navigator.serviceWorker.ready;
          return !installing && !waiting && active.state === 'activated';
        }""";
    page.waitForCondition(() -> copies(page).size() == number && (Boolean) page.evaluate(settled));
  }

  private static List<?> copies(Page page) {
    return (List<?>) page.evaluate("caches.keys()");
  }
}
