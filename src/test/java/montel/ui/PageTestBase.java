package montel.ui;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.JsonArray;
import com.google.gson.JsonObject;
import com.microsoft.playwright.CDPSession;
import com.microsoft.playwright.Locator;
import com.microsoft.playwright.Page;
import com.microsoft.playwright.options.AriaRole;
import com.microsoft.playwright.options.BoundingBox;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import montel.colour.Rgb;
import montel.harness.BrowserTest;
import montel.harness.Device;
import montel.number.Complex;
import montel.number.Decimal;
import montel.scene.Keys;
import montel.scene.Link;
import montel.scene.Scene;
import montel.script.Plane;
import montel.ui.state.Chart;
import montel.ui.state.Planes;

/** Uses the page as a person does, and reads back its link and its pixels. */
abstract class PageTestBase extends BrowserTest {
  static final String QUADRATIC = "iterate z^2 + c until z escapes.";
  static final String NEWTON = "iterate z - (z^3 - 1)/diff(z^3 - 1) until z stops.";
  static final Device SMALL = Device.LAPTOP.sized(1100, 560);
  static final Plane PARAMETER = Plane.PARAMETER;
  static final Plane DYNAMICAL = Plane.DYNAMICAL;

  private static final int PATIENCE_MS = 30_000;
  private static final String PIXELS =
      """
      canvas => new Uint32Array(
        canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height).data.buffer)""";

  Page page;

  /** Opens a script with more keys, given as a link has them, and waits until it is drawn. */
  void show(String script, String keys) {
    show(script, keys, SMALL);
  }

  void show(String script, String keys, Device device) {
    page = open(link(script, keys), device);
    awaitRest();
  }

  static String link(String script, String keys) {
    return fragment(Map.of("script", script)) + "&" + keys;
  }

  void awaitRest() {
    page.locator(".pane:not([hidden])").first().waitFor();
    await(() -> page.locator(".pane[aria-busy=true]").count() == 0);
    nextFrame();
  }

  void await(BooleanSupplier condition) {
    long deadline = System.currentTimeMillis() + PATIENCE_MS;
    while (!condition.getAsBoolean()) {
      assertTrue(System.currentTimeMillis() < deadline, () -> "waited in vain at " + page.url());
      page.waitForTimeout(20);
    }
  }

  void nextFrame() {
    page.evaluate("() => new Promise(done => requestAnimationFrame(() => setTimeout(done)))");
  }

  /** The scene in the address. */
  Scene scene() {
    return Link.read((String) page.evaluate("location.hash"), List.of()).scene();
  }

  String key(String name) {
    return scene().entries().getOrDefault(name, "");
  }

  void awaitKey(String name, String text) {
    await(() -> key(name).equals(text));
  }

  /** Does something, and waits for it to reach the address. */
  void step(Runnable action) {
    Scene before = scene();
    action.run();
    await(() -> !Planes.facing(scene(), before.get(Keys.PLANE)).equals(before));
  }

  Locator pane(Plane plane) {
    return page.locator("#" + plane.key());
  }

  Locator editor() {
    return page.getByRole(AriaRole.TEXTBOX, new Page.GetByRoleOptions().setName("Script"));
  }

  Locator button(String name) {
    return page.getByRole(
        AriaRole.BUTTON, new Page.GetByRoleOptions().setName(name).setExact(true));
  }

  Locator button(Plane plane, String name) {
    return pane(plane).getByLabel(name, new Locator.GetByLabelOptions().setExact(true));
  }

  Locator control(String label) {
    return page.getByLabel(label, new Page.GetByLabelOptions().setExact(true))
        .and(page.locator("input, select"));
  }

  void enter(String label, String text) {
    control(label).fill(text);
    control(label).press("Enter");
  }

  /** Opens the drawer, and these sections and folds in it. */
  void settings(String... titles) {
    if (!page.locator("#drawer").isVisible()) {
      button("Settings").click();
    }
    for (String title : titles) {
      page.locator("summary:text-is('" + title + "')").click();
    }
    awaitRest();
  }

  /** The view of a pane as the address has it, in CSS pixels. */
  Chart chart(Plane plane) {
    BoundingBox box = pane(plane).boundingBox();
    return Chart.of(
        Planes.facing(scene(), plane), (int) Math.rint(box.width), (int) Math.rint(box.height), 1);
  }

  /** Where a number lies in the window. */
  Complex at(Plane plane, double re, double im) {
    return corner(plane).plus(chart(plane).position(Decimal.of(re, im)));
  }

  Complex corner(Plane plane) {
    BoundingBox box = pane(plane).boundingBox();
    return new Complex(box.x, box.y);
  }

  void move(Complex to) {
    page.mouse().move(to.re(), to.im());
  }

  void click(Complex where) {
    step(() -> page.mouse().click(where.re(), where.im()));
  }

  /** Presses and moves, but does not let go. */
  void hold(Complex from, Complex to) {
    move(from);
    page.mouse().down();
    move(from.plus(to).times(0.5));
    move(to);
  }

  void drag(Complex from, Complex to) {
    hold(from, to);
    step(page.mouse()::up);
  }

  /** Puts fingers down, slides them and lifts them. */
  void touch(List<Complex> from, List<Complex> to) {
    CDPSession session = page.context().newCDPSession(page);
    session.send("Input.dispatchTouchEvent", touches("touchStart", from));
    session.send("Input.dispatchTouchEvent", touches("touchMove", to));
    step(() -> session.send("Input.dispatchTouchEvent", touches("touchEnd", List.of())));
  }

  /** A checksum of the fractal on a pane. */
  int picture(Plane plane) {
    return number(
        pane(plane).locator(".picture"), "reduce((sum, pixel) => (sum * 31 + pixel) | 0, 0)");
  }

  /** How many pixels of a pane's fractal have a colour, given as 0xRRGGBB. */
  int pixelsOf(Plane plane, int rgb) {
    return number(
        pane(plane).locator(".picture"),
        "filter(pixel => (pixel & 0xffffff) === " + (Rgb.swap(rgb) & 0xFFFFFF) + ").length");
  }

  int colours(Plane plane) {
    return number(
        pane(plane).locator(".picture"),
        "sort().filter((pixel, i, all) => pixel !== all[i - 1]).length");
  }

  /** Whether an overlay covers a position in the window. */
  boolean isMarked(Plane plane, Complex where) {
    Complex local = where.minus(corner(plane));
    return (Boolean)
        pane(plane)
            .locator(".surface")
            .evaluate(
                "(canvas, [x, y]) => canvas.getContext('2d').getImageData(x, y, 1, 1).data[3] > 0",
                List.of(local.re(), local.im()));
  }

  String clipboard() {
    page.getByText("Copied").waitFor();
    return (String) page.evaluate("navigator.clipboard.readText()");
  }

  static void assertNear(Complex expected, Decimal actual, double tolerance) {
    assertEquals(0, actual.round().minus(expected).abs(), tolerance, actual::toString);
  }

  private static int number(Locator canvas, String ofPixels) {
    return ((Number) canvas.evaluate("canvas => (" + PIXELS + ")(canvas)." + ofPixels)).intValue();
  }

  private static JsonObject touches(String type, List<Complex> positions) {
    JsonArray points = new JsonArray();
    for (Complex position : positions) {
      JsonObject point = new JsonObject();
      point.addProperty("id", points.size());
      point.addProperty("x", position.re());
      point.addProperty("y", position.im());
      points.add(point);
    }
    JsonObject event = new JsonObject();
    event.addProperty("type", type);
    event.add("touchPoints", points);
    return event;
  }
}
