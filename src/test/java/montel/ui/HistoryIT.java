package montel.ui;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.microsoft.playwright.BrowserContext;
import java.util.List;
import montel.harness.Site;
import montel.scene.Scene;
import org.junit.jupiter.api.Test;

/** The link, the history and the browser's storage. */
class HistoryIT extends PageTestBase {
  @Test
  void backAndForwardAgreeWithTheBrowsers() {
    show(QUADRATIC, "");
    assertThat(button("Back")).isDisabled();
    button(PARAMETER, "Zoom in").click();
    page.keyboard().press("a");
    click(at(DYNAMICAL, 0.5, 0.5));
    page.keyboard().press("f");
    assertThat(button("Forward")).isDisabled();
    Scene last = scene();

    button("Back").click();
    assertThat(pane(PARAMETER)).isVisible();
    page.goBack();
    assertThat(button("Remove the orbit")).isHidden();
    page.keyboard().press("[");
    awaitKey("axes", "");
    page.goBack();
    assertThat(pane(PARAMETER)).containsText("Span 4");
    assertThat(button("Back")).isDisabled();
    for (int i = 0; i < 2; i++) {
      step(button("Forward")::click);
      page.goForward();
    }
    assertEquals(last, scene());
  }

  @Test
  void aReloadLosesNothingNotEvenAHalfTypedScript() {
    show(QUADRATIC, "cRe=-1&other.span=3&palette=ember");
    int julia = picture(DYNAMICAL);
    editor().press("Control+End");
    editor().pressSequentially("\nif z & #");
    page.reload();
    awaitRest();
    assertThat(editor()).hasValue(QUADRATIC + "\nif z & #");
    assertThat(page.locator(".diagnostic").first()).containsText("Line 2");
    assertEquals(julia, picture(DYNAMICAL));
    button("Copy link").click();
    assertEquals(page.evaluate("location.href"), clipboard());
  }

  @Test
  void aLinkPastedOverTheAddressIsAStep() {
    show(QUADRATIC, "");
    page.navigate(Site.url() + "#" + link(NEWTON, ""));
    assertThat(editor()).hasValue(NEWTON);
    button("Back").click();
    assertThat(editor()).hasValue(QUADRATIC);
  }

  @Test
  void aSceneFromTheLastVisitIsOfferedButNotImposed() {
    show(QUADRATIC, "");
    editor().fill(NEWTON);
    awaitKey("script", NEWTON);
    page.navigate(Site.url() + Site.BLANK);
    page.navigate(Site.url());
    assertThat(editor()).hasValue("z^2 + c");
    button("Reopen").click();
    assertThat(editor()).hasValue(NEWTON);
  }

  @Test
  void blockedOrFullStorageDoesNotStopThePage() {
    for (String fault :
        List.of(
            "Object.defineProperty(window, 'localStorage', { get() { throw new DOMException('', 'SecurityError'); } })",
            "Storage.prototype.setItem = () => { throw new DOMException('', 'QuotaExceededError'); }")) {
      BrowserContext context = newContext(SMALL.options());
      context.addInitScript(fault);
      page = context.newPage();
      page.navigate(Site.url());
      settings("Display");
      control("Theme").selectOption("Dark");
      assertThat(page.locator("html")).hasCSS("color-scheme", "dark");
      button(PARAMETER, "Zoom in").click();
      page.reload();
      awaitRest();
      assertTrue(colours(PARAMETER) > 50);
    }
  }
}
