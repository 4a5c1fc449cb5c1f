package montel.ui.state;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertNotEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigDecimal;
import montel.number.Decimal;
import montel.scene.Keys;
import montel.scene.Scene;
import montel.script.Compiler;
import montel.script.Plane;
import org.junit.jupiter.api.Test;

class EditsTest {
  private static final String QUADRATIC = "iterate z^2 + c until z escapes.";

  @Test
  void anEditKeepsTheViews() {
    Scene scene =
        revised(
            States.of(QUADRATIC, "re=-0.75&span=1e-30&draft=x"),
            "iterate z^3 + c until z escapes.");
    assertEquals(new BigDecimal("1e-30"), scene.get(Keys.SPAN));
    assertFalse(scene.has(PageKeys.DRAFT));
  }

  @Test
  void aScriptThatLosesItsParameterKeepsItsDynamicalView() {
    Scene scene =
        revised(
            States.of(QUADRATIC, "span=1e-30&other.span=3"), "iterate z^2 - 1 until z escapes.");
    assertEquals(Plane.DYNAMICAL, scene.get(Keys.PLANE));
    assertEquals(new BigDecimal("3"), scene.get(Keys.SPAN));
  }

  @Test
  void aDefaultKeepsItsDraggedValueUntilItsInitialValueIsEdited() {
    String script = "default k to 1. default m to 2. iterate k*z^2 + m until z escapes.";
    Scene scene = revised(States.of(script, "param.k=5&param.m=6"), script.replace("to 2", "to 3"));
    assertEquals("5", scene.entries().get("param.k"));
    assertFalse(scene.entries().containsKey("param.m"));
  }

  @Test
  void aNewScriptKeepsOnlyThePreferences() {
    State state =
        States.of(
            QUADRATIC,
            "span=1e-30&cRe=1&orbit=0&iterations=900000&axes=1&palette=ember&maxRadius=9");
    assertEquals(
        States.scene(
            "axes=1&palette=ember&maxRadius=9&script=new&re=0&im=0&span=4&other.re=0&other.im=0&other.span=4"),
        Edits.replaced(state, "new"));
  }

  @Test
  void aNewScriptDropsAPinnedLimitInAnyView() {
    assertFalse(Edits.replaced(States.of(QUADRATIC, "iterations=50"), "new").has(Keys.ITERATIONS));
  }

  @Test
  void theParameterPlaneDoesNotDependOnTheChosenPoints() {
    State plain = States.of(QUADRATIC, "");
    State chosen = States.of(QUADRATIC, "cRe=1&orbit=0&axes=1&other.span=2&draft=x");
    assertEquals(PaneScene.of(plain, Plane.PARAMETER), PaneScene.of(chosen, Plane.PARAMETER));
    assertNotEquals(
        PaneScene.of(plain, Plane.DYNAMICAL).content(),
        PaneScene.of(chosen, Plane.DYNAMICAL).content());
    assertEquals(
        PaneScene.of(plain, Plane.PARAMETER).content(),
        PaneScene.of(States.of(QUADRATIC, "hue=3"), Plane.PARAMETER).content());
  }

  @Test
  void anOrbitIgnoresTheViewButHasTheDigitsOfItsParameter() {
    assertEquals(
        OrbitQuery.of(States.of(QUADRATIC, ""), Decimal.ZERO),
        OrbitQuery.of(
            States.of(QUADRATIC, "other.re=1&other.span=0.001&palette=ember"), Decimal.ZERO));
    OrbitQuery deep = OrbitQuery.of(States.of(QUADRATIC, "cRe=0." + "3".repeat(90)), null);
    assertTrue(Digits.places(deep.scene().get(Keys.SPAN)) >= 90);
  }

  private static Scene revised(State state, String text) {
    return Edits.revised(state, text, Compiler.compile(text).orThrow());
  }
}
