package montel.site;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import com.google.gson.Gson;
import com.microsoft.playwright.Page;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import montel.gallery.Example;
import montel.gallery.Examples;
import montel.harness.BrowserTest;
import montel.harness.Device;
import montel.harness.Firefox;
import montel.harness.InstalledBrowsers;
import montel.harness.Pictures;
import montel.harness.Site;
import montel.scene.Keys;
import montel.serve.LocalServer;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

/** The main flows in Firefox, whose counts must be Chromium's. */
class FirefoxIT extends BrowserTest {
  private static final Device DEVICE = Device.LAPTOP.sized(1100, 560);
  private static final String NEWTON = "iterate z - (z^3 - 1)/diff(z^3 - 1) until z stops.";
  private static final String ENGINE =
      "(window.engine ??= import('./engine.js').then(module => module.createEngine()))";
  private static final String DIGEST =
      """
      %s.then(async engine => {
        const { counts, flags } = await engine.render(%s, { width: 48, height: 36, shortcuts: false });
        const digest = await crypto.subtle.digest('SHA-256', new Int32Array([...counts, ...flags]));
        return new Uint32Array(digest).join();
      })""";

  private static Firefox firefox;

  @BeforeAll
  static void start(@TempDir Path profile) throws IOException {
    Optional<Path> program = InstalledBrowsers.firefox();
    assumeTrue(program.isPresent() || System.getenv("CI") != null, "Firefox is not installed");
    firefox = new Firefox(program.orElseThrow(), profile, DEVICE);
  }

  @AfterAll
  static void stop() {
    if (firefox != null) {
      firefox.close();
    }
  }

  @AfterEach
  void hadNoErrors() {
    firefox.navigate("about:blank");
    assertEquals(List.of(), firefox.takeErrors());
  }

  @Test
  @Timeout(600)
  void everyGallerySceneHasTheSameCountsAsInChromium() {
    Page chromium = blank();
    firefox.navigate(Site.url() + Site.BLANK);
    for (Example example : Examples.all()) {
      String digest = DIGEST.formatted(ENGINE, new Gson().toJson(example.scene().entries()));
      assertEquals(chromium.evaluate(digest), firefox.evaluate(digest), example.title());
    }
  }

  @Test
  void zoomsPansPinsCAndDrawsAnOrbit() {
    show(Site.url() + "#script=iterate+z%5E2%2Bc+until+z+escapes.");
    String whole = picture("#parameter .picture");

    firefox.wheel(275, 300, -300);
    firefox.await(key("span") + " > 0 && " + key("span") + " < 4");
    String zoomedAt = firefox.evaluate(key("re"));
    firefox.drag(200, 400, 260, 400);
    firefox.await(key("re") + " < " + zoomedAt);
    assertNotEquals(whole, picture("#parameter .picture"));

    String julia = picture("#dynamical .picture");
    firefox.click(250, 260);
    firefox.await(key("cIm") + " > 0");
    assertNotEquals(julia, picture("#dynamical .picture"));

    String bare = picture("#dynamical .surface");
    firefox.click(850, 280);
    firefox.await(key("orbit"));
    firefox.await(dataOf("#dynamical .surface") + " !== '" + bare + "'");

    firefox.evaluate("history.back()");
    firefox.await("!" + key("orbit"));
  }

  @Test
  void followsATypedScriptAndKeepsItThroughAReload() {
    show(Site.url());
    firefox.evaluate(
        "(area => { area.focus(); area.select(); })(document.querySelector('textarea'))");
    firefox.type(NEWTON);
    firefox.await(key("script") + " === '" + NEWTON + "'");
    String basins = picture("#dynamical .picture");

    show(firefox.evaluate("location.href"));
    assertEquals(NEWTON, firefox.evaluate("document.querySelector('textarea').value"));
    assertEquals(basins, picture("#dynamical .picture"));
  }

  @Test
  void opensAnExampleFromTheGallery() {
    show(Site.url());
    click("[aria-label=Gallery]");
    firefox.await(
        "(" + Pictures.IS_DRAWN + ")(document.querySelector('.example:nth-child(2) canvas'))");
    click(".example:nth-child(2) canvas");
    firefox.await(key("re") + " == " + Examples.all().get(1).scene().get(Keys.RE));
  }

  @Test
  void savesAPictureAndOpensItAgain() {
    firefox.navigate(Site.url() + Site.BLANK);
    String roundTrip =
        """
        %s.then(async engine => {
          const png = await engine.savePng({ script: '%s', span: '2.5' }, { width: 90, height: 60 });
          const { width, height } = await createImageBitmap(png);
          return [width, height, (await engine.open(png)).scene.span];
        })""";
    assertEquals("90,60,2.5", firefox.evaluate(roundTrip.formatted(ENGINE, NEWTON)));
  }

  @Test
  void worksOfflineAfterOneVisit() {
    String url;
    try (LocalServer server = Site.serve(Site.content())) {
      url = server.url();
      show(url);
      firefox.await("navigator.serviceWorker.controller");
      firefox.navigate("about:blank");
    }
    show(url + "?never-cached");
    assertTrue(firefox.evaluate("location.href").startsWith(url + "?never-cached"));
  }

  private static void show(String url) {
    firefox.navigate("about:blank");
    firefox.navigate(url);
    firefox.await(Pictures.AT_REST + " && " + Pictures.ANY_DRAWN);
  }

  private static void click(String selector) {
    String box = "document.querySelector('" + selector + "').getBoundingClientRect()";
    int x = Integer.parseInt(firefox.evaluate("Math.round(" + box + ".x)"));
    int y = Integer.parseInt(firefox.evaluate("Math.round(" + box + ".y)"));
    firefox.click(x + 10, y + 10);
  }

  /** A checksum of a canvas, once the page is at rest. */
  private static String picture(String selector) {
    firefox.await(Pictures.AT_REST);
    firefox.evaluate("new Promise(done => requestAnimationFrame(() => setTimeout(done)))");
    return firefox.evaluate(dataOf(selector));
  }

  private static String dataOf(String selector) {
    return """
        (canvas => canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height).data
          .reduce((sum, byte) => (sum * 31 + byte) | 0, 0).toString())(document.querySelector('%s'))"""
        .formatted(selector);
  }

  /** An expression for the value of a key in the page's link. */
  private static String key(String name) {
    return "new URLSearchParams(location.hash.slice(1)).get('" + name + "')";
  }
}
