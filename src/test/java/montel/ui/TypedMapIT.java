package montel.ui;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import montel.harness.Axe;
import org.junit.jupiter.api.Test;

class TypedMapIT extends PageTestBase {
  @Test
  void aMapIsFramedAsItIsTypedAndHomeReturnsThere() {
    show(QUADRATIC, "");
    editor().fill("0.01z^2 + λ");
    awaitKey("script", "0.01z^2 + λ");
    awaitRest();
    assertThat(page.locator(".map-working p"))
        .hasText("Critical point 0; escapes past 101 + |100λ|.");
    assertThat(control("λ")).isVisible();
    double pixel = chart(PARAMETER).grid().pixel().doubleValue();
    assertEquals(15_066, pixelsOf(PARAMETER, 0) * pixel * pixel, 900, "the area of the set");
    String span = key("span");
    move(at(PARAMETER, -50, -50));
    step(() -> page.mouse().wheel(0, -200));
    button(PARAMETER, "Reset view").click();
    awaitKey("span", span);
  }

  @Test
  void oneOrbitCanBeFollowedAndTheScriptWrittenOut() {
    show("z^3 - 3a^2z + 0.5", "antialias=0");
    assertThat(pane(PARAMETER).locator(".legend li")).hasCount(2);
    int connected = pixelsOf(PARAMETER, 0);
    button("Only -a").click();
    awaitKey("script", "z^3 - 3a^2z + 0.5 follow 2");
    awaitRest();
    assertTrue(pixelsOf(PARAMETER, 0) > connected);
    Axe.assertAccessible(page);
    button("Write as a script").click();
    await(() -> key("script").contains("par set z to -c."));
    assertThat(page.locator(".map-working")).isHidden();
    assertThat(page.locator(".diagnostic")).hasCount(0);
  }

  @Test
  void aMendIsAppliedWithAClick() {
    show("iterate c*z*(1 - z) until z escapes.", "");
    button("Add it").click();
    awaitKey("script", "par set z to 1/2.\niterate c*z*(1 - z) until z escapes.");
    assertThat(page.locator(".diagnostic")).hasCount(0);
  }
}
