package montel.ui;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import com.google.gson.Gson;
import com.google.gson.JsonObject;
import java.io.IOException;
import java.math.BigDecimal;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import montel.harness.Device;
import montel.harness.Site;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Times the page's responses. It needs an idle machine, so it runs only when named. */
class PageBench extends PageTestBase {
  private static final int TOOLBAR = 44;
  private static final List<String> SCRIPTS =
      List.of(
          "iterate z^3 + c until z escapes.",
          NEWTON,
          "par set z to pi/2. iterate c*sin(z) until z escapes.",
          "par set z to 1. iterate z^2 + c/z^2 until z escapes.",
          "iterate bar(z)^2 + c until z escapes.");

  /** Lists the time and the width of every piece that is put on a canvas. */
  private static final String WATCH_PAINT =
      """
      () => {
        window.painted = [];
        const put = CanvasRenderingContext2D.prototype.putImageData;
        CanvasRenderingContext2D.prototype.putImageData = function (...piece) {
          put.apply(this, piece);
          painted.push({ time: performance.now(), width: this.canvas.width });
        };
        addEventListener('click', event => { painted = []; window.clicked = event.timeStamp; }, true);
      }""";

  /** Carries the pointer round the main cardioid's edge for three seconds. */
  private static final String SWEEP =
      """
      async surface => {
        const box = surface.getBoundingClientRect();
        const start = performance.now();
        for (let now = start; now < start + 3000; now = await new Promise(requestAnimationFrame)) {
          const t = 2 * Math.PI * (now - start) / 3000;
          const [re, im] = [Math.cos, Math.sin].map(f => 0.52 * f(t) - 0.25 * f(2 * t));
          surface.dispatchEvent(new PointerEvent('pointermove', {
            clientX: box.x + box.width / 2 + re * box.height / 4,
            clientY: box.y + box.height / 2 - im * box.height / 4 }));
        }
      }""";

  @Test
  void firstPixelsFollowRunWithinATenthOfASecond() {
    show(QUADRATIC, "", Device.LAPTOP);
    page.evaluate(WATCH_PAINT);
    List<Integer> times = new ArrayList<>();
    for (String script : SCRIPTS) {
      editor().fill(script);
      button("Run").click();
      page.waitForTimeout(500);
      awaitRest();
      times.add(measure("painted[0].time - clicked"));
    }
    System.out.println("Run to first pixels, ms: " + times);
    assertTrue(times.stream().allMatch(time -> time < 100));
  }

  @Test
  void noTaskOfAZoomTakesFiftyMilliseconds() {
    List<Object> longTasks = new ArrayList<>();
    for (Device device : List.of(Device.LAPTOP, Device.LAPTOP.sized(2560, 1440))) {
      show(QUADRATIC, "cRe=-1", device);
      page.evaluate(
          "() => { window.long = []; new PerformanceObserver(list =>"
              + " long.push(...list.getEntries().map(task => task.duration))).observe({ type: 'longtask' }); }");
      move(at(PARAMETER, -0.7436, 0.1318));
      for (int i = 1; i <= 40; i++) {
        page.mouse().wheel(0, -60);
        page.waitForTimeout(i % 10 == 0 ? 300 : 20);
      }
      awaitRest();
      List<?> tasks = (List<?>) page.evaluate("long");
      System.out.println("Tasks over 50 ms in a zoom, " + device.width() + " wide: " + tasks);
      longTasks.addAll(tasks);
      page.close();
    }
    assertEquals(List.of(), longTasks);
  }

  @Test
  void theLiveJuliaSetKeepsThirtyFramesASecond() {
    show(QUADRATIC, "", Device.LAPTOP.sized(1026, 555));
    pane(PARAMETER).locator(".surface").evaluate(SWEEP);
    awaitRest();
    page.evaluate(WATCH_PAINT);
    pane(PARAMETER).locator(".surface").evaluate(SWEEP);
    int rate = measure("painted.length / 3");
    int side = measure("painted.reduce((sum, piece) => sum + piece.width, 0) / painted.length");
    System.out.println(
        "Live Julia set on a pane of 512: " + rate + " frames a second, mean side " + side);
    assertTrue(rate >= 30);
  }

  /** The second zoom has its kernels, so the difference is what compiling them costs. */
  @ParameterizedTest
  @ValueSource(strings = {"mandelbrot 1e31", "mandelbrot 1e113", "julia", "cubic"})
  void aZoomToThirtyDigitsIsNeverMagnifiedMoreThanFourTimes(String place) throws IOException {
    aimAt(place);
    turnWheel(place + ", first zoom", 170, 100);
    await(() -> !key("span").equals("3.6"));
    page.goBack();
    awaitKey("span", "3.6");
    awaitRest();
    assertTrue(Collections.max(turnWheel(place + ", second zoom", 170, 100)) <= 4);
  }

  @Test
  void twelveQuickNotchesLeaveNoSmear() throws IOException {
    aimAt("mandelbrot 1e31");
    List<Double> magnifications = turnWheel("Twelve quick notches", 12, 30);
    assertTrue(magnifications.get(magnifications.size() - 1) <= 4);
  }

  /** Shows the whole plane in a pane of 1280 by 720, with a scene's centre at (740, 310). */
  private void aimAt(String place) throws IOException {
    String json = Files.readString(Path.of("src/test/resources/cases/deep-speed.json"));
    Map<String, String> keys = new HashMap<>();
    for (JsonObject entry : new Gson().fromJson(json, JsonObject[].class)) {
      if (entry.get("name").getAsString().equals("frame: " + place)) {
        entry.getAsJsonObject("scene").asMap().forEach((k, v) -> keys.put(k, v.getAsString()));
      }
    }
    keys.remove("iterations");
    keys.putAll(Map.of("span", "3.6", "panes", "one"));
    keys.put("re", new BigDecimal(keys.get("re")).subtract(new BigDecimal("0.5")).toString());
    keys.put("im", new BigDecimal(keys.get("im")).subtract(new BigDecimal("0.25")).toString());
    page = newContext(Device.LAPTOP.sized(1280, 720 + TOOLBAR).options()).newPage();
    page.addInitScript(Path.of("src/test/resources/bench/zoom.js"));
    page.navigate(Site.url() + "#" + fragment(keys));
    awaitRest();
    assertEquals(720, page.locator(".pane:not([hidden])").boundingBox().height);
  }

  /** Prints, and returns, how much the picture is magnified at each animation frame. */
  private List<Double> turnWheel(String name, int notches, int interval) {
    List<?> frames =
        (List<?>)
            page.locator(".pane:not([hidden])")
                .evaluate(
                    "async (pane, [notches, interval]) => (await turnWheel(pane,"
                        + " { x: 740, y: 310, deltaY: -120, notches, interval, linger: 100 }))"
                        + ".map(frame => frame.magnification)",
                    List.of(notches, interval));
    List<Double> all = frames.stream().map(each -> ((Number) each).doubleValue()).toList();
    System.out.printf(
        "%s: magnified %.1f times in the median, %.1f at most, %.1f at the end; over 4 in %d of %d frames%n",
        name,
        all.stream().sorted().toList().get(all.size() / 2),
        Collections.max(all),
        all.get(all.size() - 1),
        all.stream().filter(each -> each > 4).count(),
        all.size());
    return all;
  }

  private int measure(String expression) {
    return (Integer) page.evaluate("Math.round(" + expression + ")");
  }
}
