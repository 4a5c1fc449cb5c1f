package montel.ui.instruments;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.AriaRole;
import com.microsoft.playwright.options.BoundingBox;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipFile;
import javax.imageio.ImageIO;
import montel.dynamics.Meshes;
import montel.harness.Axe;
import montel.harness.BrowserTest;
import org.junit.jupiter.api.Test;

/** The instruments' tools in the real page. Both panes show a span of 4 about 0. */
class InstrumentsIT extends BrowserTest {
  private static final String QUADRATIC = "iterate z^2 + c until z escapes.";
  private static final double SPAN = 4;

  private Page page;

  private void openWith(String... keysAndValues) {
    Map<String, String> scene = new HashMap<>(Map.of("script", QUADRATIC, "antialias", "0"));
    scene.putAll(Map.of("cRe", "-1", "span", "4", "other.span", "4", "iterations", "200"));
    for (int i = 0; i < keysAndValues.length; i += 2) {
      scene.put(keysAndValues[i], keysAndValues[i + 1]);
    }
    page = open(fragment(scene));
    press("Instruments");
  }

  private Locator button(String name) {
    return page.getByRole(
        AriaRole.BUTTON, new Page.GetByRoleOptions().setName(name).setExact(true));
  }

  private void press(String name) {
    button(name).click();
  }

  private void fill(String label, String text) {
    page.getByLabel(label, new Page.GetByLabelOptions().setExact(true)).fill(text);
  }

  private void moveTo(String plane, double re, double im) {
    BoundingBox box = page.locator("#" + plane + " canvas.surface").boundingBox();
    double scale = box.height / SPAN;
    page.mouse().move(box.x + box.width / 2 + re * scale, box.y + box.height / 2 - im * scale);
  }

  private void click(String plane, double re, double im) {
    moveTo(plane, re, im);
    page.mouse().down();
    page.mouse().up();
  }

  private void assertFound(String text) {
    page.locator(".marks li").filter(new Locator.FilterOptions().setHasText(text)).waitFor();
  }

  private void awaitLink(String key, String condition) {
    page.waitForFunction(
        "key => { const value = new URLSearchParams(location.hash.slice(1)).get(key); return "
            + condition
            + "; }",
        key);
  }

  private Path download(String name) {
    return page.waitForDownload(() -> press(name)).path();
  }

  @Test
  void marksAreFoundCopiedKeptInTheLinkAndRemovedOneByOne() {
    openWith();
    press("Inspect");
    click("parameter", 0.1, 0);
    assertFound("attracting fixed point");
    press("Centre");
    click("parameter", -0.12, 0.74);
    assertFound("-0.12256116687665");
    press("Copy the coordinates: Centre in the parameter plane");
    assertTrue(
        page.evaluate("navigator.clipboard.readText()").toString().contains("+0.74486176661974"));
    press("Misiurewicz point");
    click("parameter", 0, 1);
    assertFound("After 2 iterations");
    fill("Cycle's period", "2");
    press("Periodic point");
    click("dynamical", 0.1, 0);
    assertFound("superattracting cycle of period 2");
    fill("Ray's angle", "1/3");
    press("Dynamical ray");
    assertFound("-0.618033988749894");
    press("Equipotential");
    click("parameter", 0.6, 0);
    assertFound("Potential");
    press("Critical points");
    assertFound("Found 1");
    screenshot(page, "instruments");
    Axe.assertAccessible(page);

    press("Remove: Centre in the parameter plane");
    awaitLink("marks", "value.includes('criticalPoints') && !value.includes('centre')");
    page.reload();
    press("Instruments");
    assertFound("-0.618033988749894");
    assertThat(page.locator(".marks li")).hasCount(6);
  }

  @Test
  void aRayFollowsTheParameterAndGoesIntoThePng() throws IOException {
    openWith("plane", "dynamical", "marks", "ray,dynamical,angle:0", "colouring", "hue");
    assertFound("1.618033988749894");
    click("parameter", 0.1, 0);
    assertFound("0.88");
    press("Save");
    page.locator("dialog[open]").getByLabel("Plane").selectOption("Dynamical plane");
    BufferedImage picture = ImageIO.read(download("Save PNG").toFile());
    int x = picture.getWidth() / 2 + picture.getHeight() / 4;
    int brightest = 0;
    for (int y = picture.getHeight() / 2 - 1; y <= picture.getHeight() / 2; y++) {
      int rgb = picture.getRGB(x, y);
      brightest =
          Math.max(brightest, Math.min(rgb & 0xFF, Math.min(rgb >> 8 & 0xFF, rgb >> 16 & 0xFF)));
    }
    assertTrue(brightest > 120, "the white ray crosses z = 1: " + brightest);
  }

  @Test
  void zoomsToAMinibrotAtDepth() {
    openWith("re", "3e-41", "im", "1", "span", "1e-40", "panes", "one");
    press("Zoom to the nearest minibrot");
    assertFound("size");
    awaitLink("span", "Number(value) < 1e-75");
  }

  @Test
  void zoomsToTheMinibrotUnderAPinnedParameter() {
    openWith("cRe", "0.35926", "cIm", "-0.64251");
    press("Zoom to the nearest minibrot");
    assertFound("Period 5");
    awaitLink("im", "Math.abs(Number(value) + 0.6425) < 0.01");
  }

  @Test
  void saysWhyAnInstrumentDoesNotApplyAndCancelsALongSearch() {
    openWith("script", "par set z to critical(1). iterate z^2 + c/z^2 until z escapes.");
    press("Parameter ray");
    assertThat(page.getByText("not a polynomial")).isVisible();
    fill("Ray's angle", "one third");
    press("Parameter ray");
    assertThat(page.getByText("such as 1/7")).isVisible();
    fill("Cycle's period", "100000000");
    press("Periodic point");
    click("dynamical", 0.5, 0.5);
    press("Cancel");
    press("Critical points");
    assertFound("Found 5");
  }

  @Test
  void aPathIsDrawnScrubbedPlayedAndSaved() throws IOException {
    openWith();
    press("Draw a path");
    moveTo("parameter", 0, 0);
    page.mouse().down();
    moveTo("parameter", -0.2, 0);
    moveTo("parameter", -0.4, 0);
    page.mouse().up();
    fill("Position", "120");
    awaitLink("cRe", "Math.abs(Number(value) + 0.2) < 0.02");
    fill("Position", "235");
    press("Play");
    awaitLink("cRe", "Number(value) < -0.393");

    page.locator("summary", new Page.LocatorOptions().setHasText("Frames")).click();
    fill("Frames", "3");
    fill("Frame width", "48");
    fill("Frame height", "32");
    List<String> frames = new ArrayList<>();
    try (ZipFile zip = new ZipFile(download("Save PNGs in a zip").toFile())) {
      for (var entry : zip.stream().toList()) {
        frames.add(entry.getName() + " " + ImageIO.read(zip.getInputStream(entry)).getWidth());
      }
    }
    assertEquals(List.of("julia-0001.png 48", "julia-0002.png 48", "julia-0003.png 48"), frames);

    page.locator("summary", new Page.LocatorOptions().setHasText("Solid")).click();
    fill("Cells across", "32");
    fill("Layers", "4");
    double volume = Meshes.watertightVolume(Files.readAllBytes(download("Save as STL")));
    assertEquals(Math.PI * 25 * 25 * 100, volume, 0.12 * volume);
    screenshot(page, "path");
    press("Remove the path");
    awaitLink("path", "value === null");
  }

  @Test
  void theApiAnswersWithPlainData() {
    Object results =
        blank()
            .evaluate(
                """
                async script => {
                  const engine = await (await import('./engine.js')).createEngine({ workers: 1 });
                  const scene = { script };
                  const fate = await engine.inspect(scene, { re: 0.2 });
                  const ray = await engine.ray(scene, { angle: '1/6' });
                  const centre = await engine.centre(scene, { re: '-1.76' });
                  const mini = await engine.minibrot({ script, span: '1e-40',
                    re: '-1.99999999999999999999999999998832138240697504973003855831392087677' });
                  const framed = await engine.render(mini.scene, { width: 9, height: 9 });
                  const solid = await engine.savePathSolid(scene, { path: '0;0.01', cells: 8, layers: 2 });
                  const refusal = await engine.ray({ script: 'iterate 1/z until z escapes' }, { angle: 0 })
                    .catch(error => error.message);
                  const aborted = await engine.inspect({ script, iterations: 2e9 },
                    { re: -1.9, signal: AbortSignal.timeout(50) }).catch(error => error.name);
                  engine.close();
                  return [fate.fate, fate.multiplier.re.toFixed(9), ray.point.re, ray.point.im,
                    centre.point.re.slice(0, 17), mini.period, Number(mini.size).toPrecision(3),
                    framed.counts[40], framed.counts[0] > 0, solid.type, /polynomial/.test(refusal),
                    aborted].join(' ');
                }
                """,
                QUADRATIC);
    assertEquals(
        "cycles 0.552786405 0 1 -1.75487766624669 50 3.69e-59 0 true model/stl true AbortError",
        results);
  }
}
