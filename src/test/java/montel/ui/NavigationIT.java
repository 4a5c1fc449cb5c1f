package montel.ui;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigDecimal;
import java.util.List;
import montel.harness.Device;
import montel.number.Complex;
import montel.number.Decimal;
import montel.scene.Keys;
import montel.scene.Numbers;
import montel.scene.Scene;
import org.junit.jupiter.api.Test;

/** Every way of moving about a plane. */
class NavigationIT extends PageTestBase {
  @Test
  void theWheelZoomsAboutThePointerAndThePictureScalesAtOnce() {
    show(QUADRATIC, "");
    page.evaluate(
        "addEventListener('wheel', () => window.scale = document.querySelector('.picture').getBoundingClientRect().height"
            + " / document.querySelector('.pane').clientHeight)");
    Complex pointer = at(PARAMETER, -0.75, -0.5);
    move(pointer);
    step(() -> page.mouse().wheel(0, -400));
    assertEquals(4, ((Number) page.evaluate("window.scale")).doubleValue(), 0.02);
    assertEquals("1", key("span"));
    assertEquals(0, at(PARAMETER, -0.75, -0.5).minus(pointer).abs(), 4);
  }

  @Test
  void aWheelThatKeepsTurningShowsKeyframesAndThenTheWholePicture() {
    show(QUADRATIC, "panes=one&antialias=0");
    // In and out again, for as long as it takes a small picture to appear.
    pane(PARAMETER)
        .evaluate(
            """
            async pane => {
              const [picture, surface] = ['.picture', '.surface'].map(name => pane.querySelector(name));
              const { width } = picture;
              for (let notch = 0; picture.width === width && notch < 1000; notch++) {
                const deltaY = notch % 40 < 20 ? -120 : 120;
                surface.dispatchEvent(new WheelEvent('wheel', { deltaY, clientX: 450, clientY: 290 }));
                await new Promise(wake => setTimeout(wake, 20));
              }
              window.sawKeyframe = picture.width < width;
            }""");
    assertEquals(true, page.evaluate("sawKeyframe"));
    move(new Complex(600, 200));
    step(() -> page.mouse().wheel(0, -120));
    awaitRest();
    int zoomed = picture(PARAMETER);
    page.reload();
    awaitRest();
    assertEquals(picture(PARAMETER), zoomed);
  }

  @Test
  void aDragPansAndEscapeAbandonsIt() {
    show(QUADRATIC, "cRe=1");
    drag(at(DYNAMICAL, 0, 0), at(DYNAMICAL, 1, -0.5));
    assertEquals("dynamical", key("plane"));
    assertNear(new Complex(-1, 0.5), chart(DYNAMICAL).grid().centre(), 0.01);
    assertEquals("", key("orbit"), "a drag is no click");
    Scene panned = scene();
    hold(at(DYNAMICAL, 0, 0), at(DYNAMICAL, -1, 0));
    page.keyboard().press("Escape");
    page.mouse().up();
    awaitRest();
    assertEquals(panned, scene());
  }

  @Test
  void aPanComputesOnlyWhatIsNew() {
    show(QUADRATIC, "panes=one&shortcuts=0&antialias=0&iterations=50");
    page.evaluate(
        """
        () => {
          window.received = 0;
          const post = Worker.prototype.postMessage;
          const count = event => received += event.data.data?.byteLength ?? 0;
          Worker.prototype.postMessage = function (...message) {
            this.addEventListener('message', count);
            post.apply(this, message);
          };
        }""");
    page.keyboard().press("+");
    awaitRest();
    int whole = (Integer) page.evaluate("received");
    page.keyboard().press("ArrowLeft");
    awaitRest();
    int strip = (Integer) page.evaluate("received") - whole;
    assertTrue(strip > 0 && strip < whole / 3, strip + " of " + whole + " bytes");
  }

  @Test
  void fingersPanPinchAndTap() {
    show(QUADRATIC, "", Device.PHONE.withDensity(1));
    assertTrue(corner(DYNAMICAL).im() > corner(PARAMETER).im(), "the planes are stacked");
    touch(List.of(at(PARAMETER, -1, 0)), List.of(at(PARAMETER, 0, 0)));
    assertNear(new Complex(-1, 0), chart(PARAMETER).grid().centre(), 0.03);
    touch(
        List.of(at(PARAMETER, -1, 0), at(PARAMETER, -0.5, 0)),
        List.of(at(PARAMETER, -1, 0), at(PARAMETER, 0, 0)));
    assertEquals(2, scene().get(Keys.SPAN).doubleValue(), 0.1);
    assertNear(new Complex(-1, 0), chart(PARAMETER).grid().centre(), 0.03);
    Complex tap = at(PARAMETER, -0.5, 0.25);
    step(() -> page.touchscreen().tap(tap.re(), tap.im()));
    assertEquals(-0.5, scene().get(Keys.C_RE).doubleValue(), 0.02);
  }

  @Test
  void aBoxZoomsByItsButtonOrWithShift() {
    show(QUADRATIC, "");
    button(PARAMETER, "Zoom to a box").click();
    drag(at(PARAMETER, -1, 0), at(PARAMETER, -0.5, -1));
    assertNear(new Complex(-0.75, -0.5), chart(PARAMETER).grid().centre(), 0.01);
    assertEquals(1, scene().get(Keys.SPAN).doubleValue(), 0.02);
    assertThat(button(PARAMETER, "Zoom to a box")).hasAttribute("aria-pressed", "false");
    page.keyboard().down("Shift");
    drag(at(DYNAMICAL, 0, 1), at(DYNAMICAL, 1, -1));
    assertEquals(2, scene().get(Keys.SPAN).doubleValue(), 0.02);
  }

  @Test
  void buttonsAndKeysZoomPanAndReset() {
    show(QUADRATIC, "");
    button(DYNAMICAL, "Zoom in").click();
    button(DYNAMICAL, "Pan right").click();
    button(DYNAMICAL, "Pan up").click();
    assertNear(new Complex(0.5, 0.5), chart(DYNAMICAL).grid().centre(), 0.01);
    pane(DYNAMICAL).locator(".surface").focus();
    List.of("-", "ArrowLeft", "ArrowDown").forEach(page.keyboard()::press);
    assertEquals("4", key("span"));
    assertNear(Complex.ZERO, chart(DYNAMICAL).grid().centre(), 0.02);
    page.keyboard().press("+");
    button(DYNAMICAL, "Reset view").click();
    assertEquals(List.of("0", "0", "4"), List.of(key("re"), key("im"), key("span")));
  }

  @Test
  void fieldsTakeACentreAndSpanOrBounds() {
    show(QUADRATIC, "");
    settings("View", "Minimum and maximum");
    enter("Centre, re", "−0.5");
    enter("Span", "2");
    assertThat(control("Maximum im")).hasValue("1");
    control("Minimum im").fill("3");
    control("Minimum im").press("Enter");
    assertThat(page.locator("form .problem")).containsText("greater than its minimum");
    enter("Maximum im", "3.5");
    assertEquals(List.of("-0.5", "3.25", "0.5"), List.of(key("re"), key("im"), key("span")));
  }

  @Test
  void aTurnedViewAndTheViewFromInfinityPutClicksWhereTheyBelong() {
    show(QUADRATIC, "");
    settings("View", "Rotation and stretch");
    Complex right = at(PARAMETER, 0.5, 0);
    enter("Rotation, °", "90");
    enter("Stretch", "2");
    control("Reflect top to bottom").check();
    click(right);
    assertNear(new Complex(0, 1), Numbers.complex(control("c").inputValue()), 0.03);
    control("View from infinity (1/z)").check();
    click(right);
    assertNear(new Complex(0, -1), Numbers.complex(control("c").inputValue()), 0.03);
  }

  @Test
  void theReadoutAndTheAxesAreOptional() {
    show(QUADRATIC, "cRe=0");
    move(at(PARAMETER, -0.75, -0.5));
    assertNear(new Complex(-0.75, -0.5), readout(), 0.01);
    assertFalse(isMarked(PARAMETER, at(PARAMETER, -1.2, 0)));
    settings("Display");
    control("Axes").check();
    control("Number under the pointer").uncheck();
    await(() -> isMarked(PARAMETER, at(PARAMETER, -1.2, 0)));
    move(at(PARAMETER, -0.75, -0.5));
    assertThat(pane(PARAMETER).locator(".readout")).isHidden();
  }

  @Test
  void everyNumberIsExactAtDepth() {
    String re = "0." + "3".repeat(58) + "7";
    show(
        "iterate z + c until z escapes.",
        "re=" + re + "&span=1e-60&iterations=20",
        SMALL.sized(1002, 444));
    Complex pointer = corner(PARAMETER).plus(new Complex(350, 250));
    Decimal expected = chart(PARAMETER).point(350, pointer.im() - corner(PARAMETER).im());
    click(pointer);
    assertEquals(0, expected.re().subtract(scene().get(Keys.C_RE)).doubleValue(), 1e-62);
    assertThat(control("c"))
        .hasValue(Numbers.format(new Decimal(scene().get(Keys.C_RE), scene().get(Keys.C_IM))));
    assertThat(pane(PARAMETER).locator(".readout")).containsText(key("cRe").substring(55));
    page.keyboard().press("ArrowRight");
    assertEquals(1.25e-61, scene().get(Keys.RE).subtract(new BigDecimal(re)).doubleValue(), 3e-63);
    step(button("Back")::click);
    settings("View");
    assertThat(control("Centre, re")).hasValue(re);
  }

  @Test
  void theLimitOfDepthIsStated() {
    page = open(link("set z to z.", "span=1e-10000"), SMALL.sized(800, 300));
    button(DYNAMICAL, "Zoom in").click();
    assertThat(page.locator("#notices")).containsText("limit of depth, 1e-10000");
    button("Settings").click();
    page.locator("summary:text-is('View')").click();
    enter("Span", "1e-10001");
    assertThat(page.locator("#drawer .problem:visible")).containsText("1e-10000");
  }

  @Test
  void thePictureHasEveryDevicePixelAfterAResize() {
    show(NEWTON, "antialias=0", SMALL.sized(720, 300).withDensity(2));
    page.setViewportSize(801, 320);
    await(() -> pane(DYNAMICAL).locator(".picture").getAttribute("width").equals("1602"));
    awaitRest();
    assertEquals(801, pane(DYNAMICAL).locator(".picture").boundingBox().width, 0.01);
  }

  private Decimal readout() {
    return Numbers.complex(
        pane(PARAMETER).locator(".readout").textContent().substring("c = ".length()));
  }
}
