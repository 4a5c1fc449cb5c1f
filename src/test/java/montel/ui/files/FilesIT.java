package montel.ui.files;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.microsoft.playwright.Download;
import com.microsoft.playwright.JSHandle;
import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.AriaRole;
import com.microsoft.playwright.options.FilePayload;
import java.awt.image.BufferedImage;
import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import javax.imageio.ImageIO;
import montel.formats.SampleFiles;
import montel.harness.Axe;
import montel.harness.BrowserTest;
import montel.harness.Pictures;
import montel.scene.Link;
import org.junit.jupiter.api.Test;

class FilesIT extends BrowserTest {
  private static final String JULIA = "iterate z^2 - 1 until z escapes.";

  @Test
  void theButtonOpensAScriptSavedByNotepad() {
    Page page = drawn("");
    choose(page, "mine.txt", SampleFiles.SCRIPT.replace("\n", "\r\n").getBytes(UTF_16));
    assertThat(editor(page)).hasValue(SampleFiles.SCRIPT);
  }

  @Test
  void aDroppedLocationTakesThePaletteDroppedWithItAndNamesWhatIsLeftOut() {
    Page page = drawn("");
    JSHandle transfer =
        page.evaluateHandle(
            """
            files => {
              const transfer = new DataTransfer();
              for (const [name, text] of files) transfer.items.add(new File([text], name));
              return transfer;
            }""",
            List.of(
                List.of("empty.kfr", ""),
                List.of("a.map", SampleFiles.MAP),
                List.of("a.kfr", SampleFiles.KFR + "Slopes: 1")));
    page.dispatchEvent("body", "dragenter", Map.of("dataTransfer", transfer));
    assertThat(page.getByText("Drop to open")).isVisible();
    page.dispatchEvent("body", "drop", Map.of("dataTransfer", transfer));
    awaitKey(page, "palette", "000000 ff8000 0c2238");
    assertEquals("-1.7490812690237420000000000000001", scene(page).get("re"));
    assertThat(page.getByText("relief shading")).isVisible();
    assertThat(page.getByText("empty.kfr")).isVisible();
    assertThat(page.getByText("Drop to open")).isHidden();
  }

  @Test
  void aPastedLocationOpensEvenInTheEditorWhereOtherTextIsTyped() {
    Page page = drawn("");
    paste(page, SampleFiles.TOML);
    awaitKey(page, "span", "0.005");
    editor(page).fill("");
    paste(page, "until z escapes");
    assertThat(editor(page)).hasValue("until z escapes");
    paste(page, SampleFiles.KFR);
    awaitKey(page, "span", "0.002");
  }

  @Test
  void aWrongFileIsExplainedAsTextAndTheSceneStays() {
    Page page = drawn(fragment(Map.of("script", JULIA, "re", "0.5")));
    choose(page, "<img src=x>.kfr", "Re: 1\nIm: 0.2".getBytes(UTF_8));
    assertThat(page.getByText("\"<img src=x>.kfr\" cannot be opened. It has no \"Zoom:\" line"))
        .isVisible();
    choose(page, "typo.txt", "iterat z".getBytes(UTF_8));
    assertThat(button(page, "Edit it")).isVisible();
    assertThat(editor(page)).hasValue(JULIA);
    assertEquals("0.5", scene(page).get("re"));
    button(page, "Edit it").click();
    assertThat(editor(page)).hasValue("iterat z");
  }

  @Test
  void theUserPicksAGradientAndItSurvivesAReload() {
    Page page = drawn("");
    choose(page, "a.ugr", SampleFiles.UGR.getBytes(UTF_8));
    assertThat(button(page, "second")).isVisible();
    Axe.assertAccessible(page);
    button(page, "Red {to} blue").click();
    page.waitForCondition(() -> scene(page).containsKey("palette"));
    page.reload();
    Pictures.awaitDrawn(page);
    assertTrue(scene(page).get("palette").startsWith("ff0000 fe0001"));
  }

  @Test
  void aPngHasTheSizeAskedForOverlaysOnRequestAndItsScene() throws IOException {
    Page page =
        drawn(
            fragment(
                Map.of(
                    "script", JULIA, "orbit", "0.1+0.1i", "orbitColour", "00ff00", "span", "3")));
    byte[] marked = savePng(page, true);
    byte[] bare = savePng(page, false);
    assertTrue(greenPixels(marked) > 100);
    assertEquals(0, greenPixels(bare));

    Page other = drawn("");
    choose(other, "saved.png", marked);
    assertThat(editor(other)).hasValue(JULIA);
    awaitKey(other, "orbit", "0.1+0.1i");
    assertEquals("3", scene(other).get("span"));
  }

  @Test
  void aHugePngShowsProgressAndCanBeCancelled() {
    Page page = drawn("");
    button(page, "Save").click();
    Axe.assertAccessible(page);
    field(page, "Width").fill("20000");
    button(page, "Save PNG").click();
    assertThat(page.getByText("from 1 to 16384")).isVisible();
    button(page, "Largest").click();
    button(page, "Save PNG").click();
    Locator progress = page.getByLabel("Saving the picture");
    page.waitForCondition(() -> Double.parseDouble(progress.getAttribute("value")) > 0);
    button(page, "Cancel").click();
    assertThat(progress).isHidden();
    assertThat(button(page, "Save PNG")).isFocused();
  }

  @Test
  void savesTheScriptAndOnlyTheMandelbrotSetAsKfr() throws IOException {
    Page page =
        drawn(fragment(Map.of("script", "iterate z^2 + c until z escapes.", "span", "0.5")));
    button(page, "Save").click();
    assertTrue(Files.readString(download(page, "Save as .kfr").path()).contains("\r\nZoom: 8\r\n"));
    Page julia = drawn(fragment(Map.of("script", JULIA)));
    button(julia, "Save").click();
    assertEquals(JULIA, Files.readString(download(julia, "Save the script").path()));
    button(julia, "Save as .kfr").click();
    assertThat(julia.getByText("Only the parameter plane of z^2 + c")).isVisible();
  }

  private static byte[] savePng(Page page, boolean withOverlays) throws IOException {
    button(page, "Save").click();
    field(page, "Width").fill("700");
    field(page, "Height").fill("1600");
    page.getByLabel("With overlays").setChecked(withOverlays);
    return Files.readAllBytes(download(page, "Save PNG").path());
  }

  private static long greenPixels(byte[] png) throws IOException {
    BufferedImage image = ImageIO.read(new ByteArrayInputStream(png));
    assertEquals(List.of(700, 1600), List.of(image.getWidth(), image.getHeight()));
    return IntStream.of(image.getRGB(0, 0, 700, 1600, null, 0, 700))
        .filter(rgb -> rgb == 0xFF00FF00)
        .count();
  }

  private Page drawn(String fragment) {
    Page page = open(fragment);
    Pictures.awaitDrawn(page);
    return page;
  }

  private static Download download(Page page, String label) {
    return page.waitForDownload(() -> button(page, label).click());
  }

  private static void choose(Page page, String name, byte[] content) {
    page.waitForFileChooser(() -> button(page, "Open").click())
        .setFiles(new FilePayload(name, "application/octet-stream", content));
  }

  private static void paste(Page page, String text) {
    page.evaluate("text => navigator.clipboard.writeText(text)", text);
    page.keyboard().press("ControlOrMeta+V");
  }

  private static Locator button(Page page, String name) {
    return page.getByRole(
        AriaRole.BUTTON, new Page.GetByRoleOptions().setName(name).setExact(true));
  }

  private static Locator field(Page page, String label) {
    return page.getByLabel(label, new Page.GetByLabelOptions().setExact(true));
  }

  private static Locator editor(Page page) {
    return page.locator("textarea");
  }

  private static void awaitKey(Page page, String key, String value) {
    page.waitForCondition(() -> value.equals(scene(page).get(key)));
  }

  private static Map<String, String> scene(Page page) {
    return Link.read((String) page.evaluate("location.hash"), List.of()).scene().entries();
  }
}
