package montel.ui;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigDecimal;
import java.util.List;
import java.util.regex.Pattern;
import montel.scene.Setup;
import montel.script.Plane;
import montel.ui.state.Digits;
import org.junit.jupiter.api.Test;

/** The controls for iteration and colour. */
class SettingsIT extends PageTestBase {
  private static final String COUNT_JOBS =
      """
      () => {
        window.jobs = 0;
        const post = Worker.prototype.postMessage;
        Worker.prototype.postMessage = function (message, ...rest) {
          window.jobs += message.kind === 'job' ? 1 : 0;
          post.call(this, message, ...rest);
        };
      }""";

  @Test
  void theLimitIsAutomaticUntilItIsPinned() {
    show(QUADRATIC, "re=1&span=1e-8&panes=one");
    String automatic = Digits.grouped(Setup.firstIterations(new BigDecimal("1e-8")));
    assertThat(pane(PARAMETER)).containsText(automatic + " iterations");
    settings("Iteration");
    enter("Iterations", "1,000,000,000");
    assertThat(pane(PARAMETER)).containsText("1,000,000,000 iterations, pinned");
    enter("Iterations", "");
    assertThat(pane(PARAMETER)).containsText(automatic + " iterations");
  }

  @Test
  void thePaneReportsALimitThatHasRisenAndTheLinkStaysAutomatic() {
    // The critical orbit takes π/√(c − ¼) = 3,142 iterations to pass the gate.
    show(QUADRATIC, "plane=dynamical&cRe=0.250001&panes=one");
    assertThat(pane(DYNAMICAL)).containsText(Pattern.compile("· [1-9][0-9],000 iterations"));
    assertFalse(page.url().contains("iterations"));
  }

  @Test
  void radiiAndEpsilonChangeThePicture() {
    show("iterate z^2 until z escapes or z vanishes or z = 1.", "colouring=bands&antialias=0");
    settings("Iteration");
    for (String label : List.of("Escape radius", "Vanish radius", "Epsilon")) {
      assertRedraws(DYNAMICAL, () -> enter(label, label.startsWith("Escape") ? "9" : "0.4"));
    }
    control("Shortcuts").uncheck();
    assertEquals("0", key("shortcuts"));
  }

  @Test
  void everyColourControlRepaintsWithoutIterating() {
    show(QUADRATIC, "panes=one&antialias=0");
    settings("Colour");
    page.evaluate(COUNT_JOBS);
    assertRedraws(PARAMETER, button("Ember")::click);
    assertRedraws(PARAMETER, () -> control("Density").press("End"));
    assertRedraws(PARAMETER, () -> control("Offset").press("PageUp"));
    assertRedraws(PARAMETER, control("Equalise the histogram")::check);
    assertRedraws(PARAMETER, () -> control("Style").selectOption("Single hue"));
    assertRedraws(PARAMETER, () -> control("Hue").press("Home"));
    control("Style").selectOption("Bands");
    enter("Colours", "3");
    await(() -> colours(PARAMETER) == 4);
    assertEquals(0, page.evaluate("window.jobs"));
    control("Measure").selectOption("Interior: period");
    assertThat(pane(PARAMETER).locator(".legend")).containsText("3");
    assertNotEquals(0, page.evaluate("window.jobs"));
  }

  @Test
  void edgesAreAntialiasedAtRest() {
    show(QUADRATIC, "colouring=bands&bands=2");
    assertTrue(colours(PARAMETER) > 3);
    settings("Display");
    control("Antialias edges").uncheck();
    await(() -> colours(PARAMETER) == 3);
  }

  private void assertRedraws(Plane plane, Runnable change) {
    awaitRest();
    int before = picture(plane);
    change.run();
    await(() -> picture(plane) != before);
  }
}
