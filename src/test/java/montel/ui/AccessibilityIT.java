package montel.ui;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import montel.harness.Axe;
import montel.harness.Device;
import montel.scene.Keys;
import org.junit.jupiter.api.Test;

/** The page by keyboard and by screen reader, on screens small and large. */
class AccessibilityIT extends PageTestBase {
  private static final String BUSY_SCRIPT =
      "default k to 0.1. iterate z^2 + c + k*w until z escapes. if im(z) > 0 then [Upper]. probe \"Value\" report z. // note";
  private static final String CONTROLS =
      "button, input, select, textarea, a[href], summary, canvas[tabindex]";

  @Test
  void axeFindsNothingSeriousInLightOrDark() {
    for (Device device : List.of(SMALL, SMALL.dark(), Device.PHONE.withDensity(1))) {
      show(BUSY_SCRIPT, "orbit=0.1&span=x", device);
      unfoldEverything();
      Axe.assertAccessible(page);
      button("Help").click();
      Axe.assertAccessible(page);
    }
  }

  @Test
  void tabReachesEveryControl() {
    show(BUSY_SCRIPT, "orbit=0.1");
    unfoldEverything();
    page.evaluate(
        """
        selector => {
          window.unreached = new Set([...document.querySelectorAll(selector)]
            .filter(control => control.checkVisibility() && !control.disabled));
          addEventListener('focusin', event => unreached.delete(event.target));
        }""",
        CONTROLS);
    int controls = (Integer) page.evaluate("unreached.size");
    for (int i = 0; i < controls + 20; i++) {
      page.keyboard().press("Tab");
    }
    assertTrue(controls > 50);
    assertEquals(List.of(), page.evaluate("[...unreached].map(control => control.outerHTML)"));
  }

  @Test
  void keysAlonePinAParameterAndDrawAnOrbit() {
    show(QUADRATIC, "");
    page.keyboard().press("/");
    assertThat(editor()).isFocused();
    List.of("Escape", "ArrowLeft", "ArrowLeft", "Enter").forEach(page.keyboard()::press);
    assertEquals(-1, scene().get(Keys.C_RE).doubleValue(), 0.02);
    pane(DYNAMICAL).locator(".surface").press("Enter");
    assertEquals("0", key("orbit"));
    page.keyboard().press("?");
    assertThat(page.locator("dialog[open]")).containsText("Using Montel");
  }

  @Test
  void theToolbarAndThePicturesFitScreensFromPhoneToWall() {
    show(QUADRATIC, "antialias=0");
    for (int[] size : new int[][] {{390, 844}, {844, 390}, {1280, 720}, {2560, 1440}}) {
      page.setViewportSize(size[0], size[1]);
      assertEquals(size[0], page.evaluate("document.querySelector('.toolbar').scrollWidth"));
      assertThat(button("Run")).isInViewport();
      assertTrue(page.locator("#stage").boundingBox().height > 0.7 * size[1]);
    }
  }

  private void unfoldEverything() {
    settings();
    page.evaluate("document.querySelectorAll('details').forEach(details => details.open = true)");
    assertThat(page.locator(".values")).isVisible();
  }
}
