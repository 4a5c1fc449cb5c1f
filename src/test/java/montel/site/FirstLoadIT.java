package montel.site;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.microsoft.playwright.BrowserContext;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.ServiceWorkerPolicy;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.OutputStream;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentSkipListMap;
import java.util.zip.GZIPOutputStream;
import montel.harness.BrowserTest;
import montel.harness.Device;
import montel.harness.Pictures;
import montel.harness.Site;
import montel.serve.LocalServer;
import org.junit.jupiter.api.Test;

/** Everything that a first visit fetches, the copy for use offline included. */
class FirstLoadIT extends BrowserTest {
  private static final int BUDGET_BYTES = 600_000;

  private final Map<String, Integer> gzipped = new ConcurrentSkipListMap<>();

  @Test
  void isWithinItsBudgetAndAllFromTheSite() {
    List<String> elsewhere = new ArrayList<>();
    try (LocalServer server = Site.serve(this::weighed)) {
      BrowserContext browser =
          newContext(Device.LAPTOP.options().setServiceWorkers(ServiceWorkerPolicy.ALLOW));
      browser.onRequest(request -> elsewhere.add(request.url()));
      Page page = browser.newPage();
      page.navigate(server.url());
      Pictures.awaitDrawn(page);
      page.evaluate("navigator.serviceWorker.ready.then(() => {})");
      page.close();
      elsewhere.removeIf(url -> url.startsWith(server.url()) || !url.startsWith("http"));
    }
    int total = gzipped.values().stream().mapToInt(Integer::intValue).sum();
    System.out.println("The first load is " + total + " bytes gzipped.");
    assertEquals(List.of(), elsewhere);
    assertTrue(gzipped.keySet().stream().anyMatch(path -> path.endsWith(".wasm")));
    assertTrue(total < BUDGET_BYTES, total + " bytes: " + gzipped);
  }

  private Optional<byte[]> weighed(String path) throws IOException {
    Optional<byte[]> file = Site.content().read(path);
    if (file.isPresent()) {
      ByteArrayOutputStream packed = new ByteArrayOutputStream();
      try (OutputStream out = new GZIPOutputStream(packed)) {
        out.write(file.get());
      }
      gzipped.put(path, packed.size());
    }
    return file;
  }
}
