package montel.ui;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.microsoft.playwright.BrowserContext;
import java.util.List;
import java.util.regex.Pattern;
import montel.harness.Site;
import montel.number.Complex;
import org.junit.jupiter.api.Test;

/** Damaged links, endless scripts, and browsers that cannot run the page. */
class FaultsIT extends PageTestBase {
  @Test
  void aDamagedLinkOpensWhatItCanAndSaysWhatItCouldNot() {
    show(NEWTON, "version=1&re=0.5&span=wide&palette=none&other.span=0");
    assertEquals("0.5", key("re"));
    assertTrue(colours(DYNAMICAL) > 50);
    for (String words : List.of("span is \"wide\"", "palette is", "other.span is", "cut off")) {
      assertThat(page.locator(".notice.error")).containsText(words);
    }
  }

  @Test
  void anEndlessScriptShowsProgressAndCanBeStoppedAndReplaced() {
    page = open(link("repeat 1000000000000 times set z to sin(z) + 0.1.", "orbit=0.5"), SMALL);
    assertThat(pane(DYNAMICAL).locator("progress")).isVisible();
    button("Stop").click();
    assertThat(pane(DYNAMICAL)).containsText("Stopped");
    button("Resume").click();
    assertThat(button("Stop")).isVisible();
    page.keyboard().press("Escape");
    assertThat(button("Resume")).isVisible();
    editor().fill(NEWTON);
    assertThat(pane(DYNAMICAL).locator(".legend li")).hasCount(3);
  }

  @Test
  void aSlowPictureShowsItsShareAndTheTimeLeft() {
    page = open(link(QUADRATIC, "panes=one&span=0.1&iterations=2000000&shortcuts=0"), SMALL);
    assertThat(pane(PARAMETER).locator(".work"))
        .containsText(Pattern.compile("\\d+%, about \\d+ (s|min|h) left"));
  }

  @Test
  void aLinkAtEveryLimitLeavesThePageUsable() {
    String digits = "0." + "7".repeat(24_000);
    page =
        open(
            link(
                QUADRATIC,
                "re=1e25000&im="
                    + digits
                    + "&span=1e-10000&stretch=1e15&rotation=33&axes=1&inverted=1&iterations=2000000000"
                    + "&cRe="
                    + digits
                    + "&orbit="
                    + digits
                    + "&orbitLength=10000&criticalOrbit=1&other.span=1e100"),
            SMALL);
    assertThat(editor()).hasValue(QUADRATIC);
    move(corner(PARAMETER).plus(new Complex(300, 300)));
    editor().fill(NEWTON);
    assertThat(pane(DYNAMICAL).locator(".legend li")).hasCount(3);
  }

  @Test
  void thePolicyRefusesInlineScript() {
    allowErrors("Content Security Policy");
    show(QUADRATIC, "");
    page.evaluate(
        "document.body.append(Object.assign(document.createElement('script'), { textContent: 'window.ran = true' }))");
    assertNull(page.evaluate("window.ran"));
  }

  @Test
  void aBrowserWithoutWasmGcOrSimdIsToldSo() {
    BrowserContext context = newContext(SMALL.options());
    context.addInitScript("WebAssembly.validate = () => false");
    page = context.newPage();
    page.navigate(Site.url());
    assertThat(page.locator("#startup")).containsText("(WasmGC) and SIMD");
  }

  /** The stand-in for such a browser rejects exnref, whose type code is 0x69. */
  @Test
  void aBrowserWithOnlyLegacyExceptionHandlingIsToldSo() {
    BrowserContext context = newContext(SMALL.options());
    context.addInitScript(
        "{ const { validate } = WebAssembly; WebAssembly.validate = bytes => !bytes.includes(0x69) && validate(bytes); }");
    page = context.newPage();
    page.navigate(Site.url());
    assertThat(page.locator("#startup")).containsText("with exception handling (exnref), which");
    assertThat(page.locator("#startup")).containsText("Firefox 131");
  }
}
