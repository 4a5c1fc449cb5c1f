package montel.harness;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;

import com.microsoft.playwright.Browser.NewContextOptions;
import com.microsoft.playwright.BrowserContext;
import com.microsoft.playwright.ConsoleMessage;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.assertions.PlaywrightAssertions;
import java.net.URLEncoder;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Timeout;

/**
 * The base of the {@code *IT} classes, which drive the built site in Chromium. Each page has
 * storage of its own, and any uncaught exception or console error in it fails the test.
 */
@Timeout(180)
public abstract class BrowserTest {
  private static final int TIMEOUT_MILLISECONDS = 30_000;

  private final List<BrowserContext> contexts = new ArrayList<>();
  private final List<String> errors = new ArrayList<>();
  private final List<String> allowed = new ArrayList<>();

  static {
    PlaywrightAssertions.setDefaultAssertionTimeout(TIMEOUT_MILLISECONDS);
  }

  /** The app as a first visitor sees it. */
  protected Page open() {
    return open("");
  }

  /** The app at a link's fragment, given without its {@code #}. */
  protected Page open(String fragment) {
    return open(fragment, Device.LAPTOP);
  }

  protected Page open(String fragment, Device device) {
    Page page = newContext(device.options()).newPage();
    page.navigate(Site.url() + (fragment.isEmpty() ? "" : "#" + fragment));
    return page;
  }

  /** An empty page on the site, where {@code await import('./engine.js')} works. */
  protected Page blank() {
    Page page = newContext(Device.LAPTOP.options()).newPage();
    page.navigate(Site.url() + Site.BLANK);
    return page;
  }

  /** A watched browser profile, for a test that prepares it before going to {@link Site#url}. */
  protected BrowserContext newContext(NewContextOptions options) {
    BrowserContext context = Chromium.browser().newContext(options);
    context.setDefaultTimeout(TIMEOUT_MILLISECONDS);
    context.onWebError(error -> errors.add(error.error()));
    context.onConsoleMessage(this::recordError);
    contexts.add(context);
    return context;
  }

  /** Lets this test's pages report errors that contain the text. */
  protected void allowErrors(String text) {
    allowed.add(text);
  }

  /** A scene's keys as a link's fragment. */
  protected static String fragment(Map<String, String> scene) {
    return scene.entrySet().stream()
        .map(entry -> encode(entry.getKey()) + "=" + encode(entry.getValue()))
        .collect(Collectors.joining("&"));
  }

  /** Saves what the page shows as {@code target/screenshots/NAME.png}. */
  protected static void screenshot(Page page, String name) {
    Path file = Path.of("target", "screenshots", name + ".png");
    page.screenshot(new Page.ScreenshotOptions().setPath(file));
  }

  @AfterEach
  void closePagesAndFailOnTheirErrors() {
    contexts.forEach(BrowserContext::close);
    errors.removeIf(error -> allowed.stream().anyMatch(error::contains));
    assertEquals(List.of(), errors, "errors in the page");
  }

  private void recordError(ConsoleMessage message) {
    if (message.type().equals("error")) {
      errors.add(message.text() + " at " + message.location());
    }
  }

  private static String encode(String text) {
    return URLEncoder.encode(text, UTF_8);
  }
}
