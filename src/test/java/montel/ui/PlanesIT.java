package montel.ui;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNotEquals;

import java.util.List;
import montel.number.Complex;
import montel.scene.Numbers;
import montel.scene.Scene;
import montel.script.Plane;
import org.junit.jupiter.api.Test;

/** The two linked planes, and the main way through the page. */
class PlanesIT extends PageTestBase {
  @Test
  void opensOnTheMandelbrotSetWithItsScript() {
    page = open("", SMALL);
    awaitRest();
    assertThat(editor()).hasValue("z^2 + c");
    assertThat(button("Run")).isVisible();
    double pixel = chart(PARAMETER).grid().pixel().doubleValue();
    assertEquals(1.5066, pixelsOf(PARAMETER, 0) * pixel * pixel, 0.08, "the area of the set");
  }

  @Test
  void typesNewtonsMethodZoomsAndClicksThroughToAJuliaSetAndAnOrbit() {
    show(QUADRATIC, "");
    editor().press("Control+a");
    editor().pressSequentially("iterate z - (z^3 + (c-1)*z - c)/(3z^2 + c - 1) until z stops.");
    button("Run").click();
    awaitRest();
    move(at(PARAMETER, 0.5, -0.5));
    step(() -> page.mouse().wheel(0, -200));
    assertEquals("2", key("span"));
    awaitRest();
    int before = picture(DYNAMICAL);
    click(at(PARAMETER, 0.3, -0.4));
    awaitRest();
    assertNotEquals(before, picture(DYNAMICAL));
    assertThat(pane(DYNAMICAL).locator(".legend li")).hasCount(3);
    click(at(DYNAMICAL, 1.5, 0.2));
    await(() -> isMarked(DYNAMICAL, at(DYNAMICAL, 1, 0)));
  }

  @Test
  void theJuliaSetFollowsThePointerUntilAClickPinsIt() {
    show(QUADRATIC, "");
    int disc = picture(DYNAMICAL);
    move(at(PARAMETER, -1, 0));
    await(() -> picture(DYNAMICAL) != disc);
    assertEquals("", key("cRe"));
    click(at(PARAMETER, -1, 0));
    awaitRest();
    int basilica = picture(DYNAMICAL);
    move(at(PARAMETER, 0.3, -0.5));
    awaitRest();
    assertEquals(basilica, picture(DYNAMICAL));
    button("Pin c").click();
    move(at(PARAMETER, 0.3, -0.5));
    await(() -> picture(DYNAMICAL) != basilica);
  }

  @Test
  void thePinnedParameterIsDraggedOrTyped() {
    show(QUADRATIC, "cRe=-1");
    drag(at(PARAMETER, -1, 0), at(PARAMETER, 0.25, -0.5));
    assertNear(new Complex(0.25, -0.5), Numbers.complex(control("c").inputValue()), 0.01);
    assertEquals("", key("re"), "the view has not moved");
    enter("c", " −0.755 + 0.19 i");
    assertEquals(List.of("-0.755", "0.19"), List.of(key("cRe"), key("cIm")));
    enter("c", "rabbit");
    assertThat(pane(DYNAMICAL).locator(".problem")).containsText("must be a number");
    assertEquals("-0.755", key("cRe"));
  }

  @Test
  void eitherPlaneTakesTheWholeWindowAndAClickGoesThroughToTheJuliaSet() {
    show(QUADRATIC, "");
    button("Show only the parameter plane").click();
    assertEquals(SMALL.width(), pane(PARAMETER).boundingBox().width);
    click(at(PARAMETER, 0.25, -0.5));
    assertThat(pane(PARAMETER)).isHidden();
    button("Show both planes").click();
    assertEquals(corner(PARAMETER).im(), corner(DYNAMICAL).im());
  }

  @Test
  void aLinkWithOnlyTheKeysOfTheApiOpensAsTheEnginesPicture() {
    show(
        QUADRATIC,
        "plane=dynamical&re=0.3&im=0.1&span=1.5&cRe=-0.5&cIm=0.56&iterations=200&antialias=0");
    Object differing =
        pane(DYNAMICAL)
            .locator(".picture")
            .evaluate(
                """
            async canvas => {
              const { width, height } = canvas;
              const engine = await (await import('./engine.js')).createEngine({ workers: 1 });
              const scene = Object.fromEntries(new URLSearchParams(location.hash.slice(1)));
              const { image } = await engine.render(scene, { width, height });
              const shown = canvas.getContext('2d').getImageData(0, 0, width, height).data;
              return image.data.filter((byte, i) => byte !== shown[i]).length;
            }""");
    assertEquals(0, differing);
  }

  @Test
  void aPressThatStartsOutsideThePictureIsNoClickOnIt() {
    show(QUADRATIC, "");
    Scene before = scene();
    for (Plane plane : Plane.values()) {
      hold(new Complex(300, 20), at(plane, 0.5, -0.5));
      page.mouse().up();
    }
    awaitRest();
    assertEquals(before, scene());
  }

  @Test
  void aScriptWithoutAParameterFillsTheWindowWithItsDynamicalPlane() {
    show(NEWTON, "");
    assertThat(pane(PARAMETER)).isHidden();
    assertThat(control("c")).isHidden();
    assertEquals(SMALL.width(), pane(DYNAMICAL).boundingBox().width);
  }
}
