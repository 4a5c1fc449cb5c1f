package montel.ui;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.List;
import montel.number.Complex;
import montel.scene.Keys;
import montel.scene.Numbers;
import org.junit.jupiter.api.Test;

/** The script's card. */
class EditorIT extends PageTestBase {
  @Test
  void thePictureFollowsTheTextAndStaysWhileItIsBroken() {
    show(QUADRATIC, "span=3");
    int mandelbrot = picture(PARAMETER);
    editor().press("Control+End");
    editor().pressSequentially(" if z escaps then [Red].");
    assertThat(page.locator(".mark-error")).hasText("escaps");
    assertThat(page.locator(".diagnostic")).containsText("Line 1, column 39");
    assertEquals(mandelbrot, picture(PARAMETER));
    page.locator(".diagnostic").click();
    page.keyboard().type("escapes");
    await(() -> picture(PARAMETER) != mandelbrot);
    assertThat(pane(PARAMETER).locator(".legend li")).hasText("Red");
    assertThat(page.locator(".token-keyword").first()).hasText("iterate");
    assertEquals("3", key("span"));
    page.goBack();
    assertThat(editor()).hasValue(QUADRATIC);
  }

  @Test
  void controlEnterRunsAtOnce() {
    show(QUADRATIC, "");
    page.clock().install();
    page.clock().pauseAt(System.currentTimeMillis() + 60_000);
    editor().fill(NEWTON);
    assertEquals(QUADRATIC, key("script"));
    editor().press("Control+Enter");
    assertEquals(NEWTON, key("script"));
  }

  @Test
  void aWhollyNewScriptLeavesADeepViewAndOffersItBack() {
    show(QUADRATIC, "re=1&span=1e-9");
    editor().fill("iterate z^3 + c until z escapes.");
    awaitKey("span", "4");
    button("Keep my view").click();
    assertEquals(
        List.of("1", "1e-9", "iterate z^3 + c until z escapes."),
        List.of(key("re"), key("span"), key("script")));
  }

  @Test
  void aDefaultHasAFieldAndAPointToDrag() {
    show("default k to -1. iterate z^2 + k until z escapes.", "");
    int basilica = picture(DYNAMICAL);
    assertThat(control("k")).hasValue("-1");
    hold(at(DYNAMICAL, -1, 0), at(DYNAMICAL, 0, -0.5));
    await(() -> picture(DYNAMICAL) != basilica);
    step(page.mouse()::up);
    assertNear(new Complex(0, -0.5), scene().get(Keys.parameter("k")), 0.01);
    enter("k", "");
    awaitRest();
    assertEquals(basilica, picture(DYNAMICAL));
  }

  @Test
  void aProbeIsAToolToClickWith() {
    show(QUADRATIC + " probe rational \"Third\" report 1/3. probe \"Double\" report 2c.", "");
    button("Third").click();
    Complex point = at(PARAMETER, 0.25, -1);
    page.mouse().click(point.re(), point.im());
    assertThat(page.locator(".probes .number")).hasText("Third: 1/3");
    button("Double").click();
    page.mouse().click(point.re(), point.im());
    assertThat(page.locator(".probes .number")).containsText("Double: 0.");
    assertNear(
        new Complex(0.5, -2),
        Numbers.complex(page.locator(".probes .number").textContent().substring(8)),
        0.03);
    assertEquals("", key("cRe"), "a probe's click does not pin");
    page.keyboard().press("Escape");
    click(point);
  }

  @Test
  void usersTextIsNeverMarkup() {
    String markup = "<img src=x onerror=alert(1)>";
    show(
        QUADRATIC + " [" + markup + "]. probe \"" + markup + "\" report z. // " + markup,
        "re=" + markup.replace("=", "%3D"));
    assertThat(pane(PARAMETER).locator(".legend li")).hasText(markup);
    button(markup).click();
    assertThat(page.locator(".notice.error")).containsText(markup);
    assertThat(page.locator("main img")).hasCount(0);
  }

  @Test
  void theCardFoldsAwayOrDocksBesideThePicture() {
    show(NEWTON, "antialias=0");
    button("Dock the script").click();
    assertEquals(page.locator("#script").boundingBox().width, corner(DYNAMICAL).re());
    button("Fold the script").click();
    assertThat(editor()).isHidden();
    assertEquals(0, corner(DYNAMICAL).re());
  }
}
