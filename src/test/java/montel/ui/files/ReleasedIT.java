package montel.ui.files;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.microsoft.playwright.BrowserContext;
import com.microsoft.playwright.Page;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import montel.harness.BrowserTest;
import montel.harness.Device;
import montel.harness.Pictures;
import montel.harness.Site;
import montel.scene.Link;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;

/**
 * Each format version has a link, a PNG and a stored state of one scene, as that version wrote
 * them. They are never rewritten: a change that cannot open them is wrong.
 */
class ReleasedIT extends BrowserTest {
  static Stream<Path> versions() {
    return IntStream.rangeClosed(1, Link.VERSION)
        .mapToObj(version -> Path.of("src/test/resources/released", String.valueOf(version)));
  }

  @ParameterizedTest
  @MethodSource("versions")
  void theLinkOpens(Path version) throws IOException {
    assertShows(version, open(link(version).substring(1)));
  }

  @ParameterizedTest
  @MethodSource("versions")
  void thePictureOpens(Path version) throws IOException {
    Page page = open();
    page.locator("input[type=file]").setInputFiles(version.resolve("picture.png"));
    assertShows(version, page);
  }

  @ParameterizedTest
  @MethodSource("versions")
  void theStoredStateOpens(Path version) throws IOException {
    BrowserContext context = newContext(Device.LAPTOP.options());
    context.addInitScript(
        "if (location.host) Object.assign(localStorage, "
            + Files.readString(version.resolve("storage.json"))
            + ")");
    Page page = context.newPage();
    page.navigate(Site.url());
    page.getByText("Reopen").click();
    assertShows(version, page);
  }

  @ParameterizedTest
  @MethodSource("versions")
  void theSceneStillLooksLikeItsPicture(Path version) throws IOException {
    String meanDifference =
        """
        async text => {
          const engine = await (await import('./engine.js')).createEngine({workers: 1});
          const old = new Blob([Uint8Array.from(atob(text), letter => letter.charCodeAt(0))]);
          const pixels = async png => {
            const image = await createImageBitmap(png);
            const context = new OffscreenCanvas(image.width, image.height).getContext('2d');
            context.drawImage(image, 0, 0);
            return context.getImageData(0, 0, image.width, image.height);
          };
          const {width, height, data} = await pixels(old);
          const now = await pixels(await engine.savePng((await engine.open(old)).scene, {width, height}));
          return data.reduce((sum, byte, i) => sum + Math.abs(byte - now.data[i]), 0) / data.length;
        }""";
    String png =
        Base64.getEncoder().encodeToString(Files.readAllBytes(version.resolve("picture.png")));
    double difference = ((Number) blank().evaluate(meanDifference, png)).doubleValue();
    assertTrue(difference < 6, "mean difference " + difference + " of 255");
  }

  private static void assertShows(Path version, Page page) throws IOException {
    Map<String, String> expected = scene(link(version));
    assertThat(page.locator("textarea")).hasValue(expected.get("script"));
    page.waitForCondition(
        () -> scene((String) page.evaluate("location.hash")).containsKey("orbit"));
    Pictures.awaitDrawn(page);
    assertEquals(expected, scene((String) page.evaluate("location.hash")));
    assertThat(page.locator(".notice.error")).hasCount(0);
  }

  private static String link(Path version) throws IOException {
    return Files.readString(version.resolve("link.txt")).strip();
  }

  private static Map<String, String> scene(String link) {
    return Link.read(link, List.of()).scene().entries();
  }
}
