package montel.ui;

import static com.microsoft.playwright.assertions.PlaywrightAssertions.assertThat;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.util.List;
import org.junit.jupiter.api.Test;

/** Orbits in the dynamical plane. */
class OrbitIT extends PageTestBase {
  @Test
  void aTypedSeedGivesATableThatKeepsItsZeros() throws IOException {
    show("do set z to z^2 + c until z escapes.", "cRe=-1");
    settings("Orbit");
    enter("Seed", "0");
    enter("Length", "3");
    assertThat(page.locator(".values tbody tr"))
        .hasText(new String[] {"000", "1-10", "200", "3-10"});
    button("Copy the table").click();
    assertTrue(clipboard().contains("1\t-1\t0"));
    String csv = Files.readString(page.waitForDownload(button("Save as CSV")::click).path());
    assertEquals("n,re,im\r\n0,0,0\r\n1,-1,0\r\n2,0,0\r\n3,-1,0\r\n", csv);
  }

  @Test
  void theOrbitFollowsADraggedSeedWithTheFractalHiddenOnRequest() {
    show(QUADRATIC, "cRe=0&orbit=0.5i&orbitAlone=1");
    await(() -> isMarked(DYNAMICAL, at(DYNAMICAL, -0.25, 0)));
    hold(at(DYNAMICAL, 0, 0.5), at(DYNAMICAL, 0, 0.9));
    await(() -> isMarked(DYNAMICAL, at(DYNAMICAL, -0.81, 0)));
    assertThat(pane(DYNAMICAL).locator(".picture")).isHidden();
    step(page.mouse()::up);
    assertThat(pane(DYNAMICAL).locator(".picture")).isVisible();
  }

  @Test
  void anOrbitStaysInPlaceUntilItIsRemoved() {
    show(QUADRATIC, "plane=dynamical&cRe=-1&orbit=0&orbitColour=ff0000");
    List.of("+", "ArrowLeft", "ArrowUp").forEach(page.keyboard()::press);
    settings("Iteration");
    enter("Iterations", "50");
    await(() -> isMarked(DYNAMICAL, at(DYNAMICAL, -0.6, 0)));
    button("Remove the orbit").click();
    await(() -> !isMarked(DYNAMICAL, at(DYNAMICAL, -0.6, 0)));
  }

  @Test
  void theCriticalOrbitStartsWhereTheParameterPlaneDoes() {
    show("par set z to -c/2. iterate z^2 + c*z until z escapes.", "cRe=-1&orbitLength=1");
    settings("Orbit");
    control("Critical orbit").check();
    assertThat(page.locator(".values tbody tr")).hasText(new String[] {"00.50", "1-0.250"});
  }

  @Test
  void aDeepOrbitIsCopiedWithEveryDigit() {
    String seed = "1." + "0".repeat(39) + "1";
    show(QUADRATIC, "cRe=0&orbitLength=2&orbit=" + seed);
    settings("Orbit");
    button("Copy the table").click();
    String last = clipboard().lines().toList().get(3).split("\t")[1];
    assertEquals(4e-40, new BigDecimal(last).subtract(BigDecimal.ONE).doubleValue(), 1e-50);
  }

  @Test
  void withoutAParameterTheCriticalPointIsFound() {
    show("iterate (z - 1)^2 until z escapes.", "criticalOrbit=1&orbitLength=2&antialias=0");
    settings("Orbit");
    assertThat(page.locator(".values tbody tr")).hasCount(3);
    assertEquals(1, Double.parseDouble(page.locator(".values td").nth(1).textContent()), 1e-6);
  }
}
