package montel.ui;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.List;
import montel.harness.Device;
import org.junit.jupiter.api.Test;

/** Times the page's responses. It needs an idle machine, so it runs only when named. */
class PageBench extends PageTestBase {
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

  private int measure(String expression) {
    return (Integer) page.evaluate("Math.round(" + expression + ")");
  }
}
