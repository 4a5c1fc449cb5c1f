package montel.ui;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import montel.harness.Device;
import montel.ir.Interpreter;
import montel.ir.Variable;
import montel.number.BigArithmetic;
import montel.number.BigComplex;
import montel.number.Complex;
import montel.scene.Grid;
import montel.scene.Keys;
import montel.scene.Setup;
import montel.script.Pixel;
import org.junit.jupiter.api.Test;

/**
 * Zooms by wheel into the tip of the set at i. Colours go by count, so if each count has one colour
 * in all the views, against counts from big floats, then no view has a jump, a shift or a seam.
 */
class DeepZoomIT extends PageTestBase {
  private static final String KEYS =
      "im=1&iterations=120&colouring=bands&antialias=false&panes=one";
  private static final BigArithmetic MATH = new BigArithmetic(200);

  /** One turn of this size zooms fourfold. */
  private static final int NOTCH = 400;

  private static final int SAMPLES = 60;

  private final Map<Integer, Integer> colourOfCount = new HashMap<>();
  private int checked;

  @Test
  void zoomsToThirtyDigitsAndBackWithNoSeam() {
    show(QUADRATIC, KEYS, Device.LAPTOP.sized(800, 400));
    Complex tip = pointAtTheTip();
    List<Integer> strides = new ArrayList<>();
    while (span() > 1e-30) {
      // Single notches around the span at which the number type changes.
      strides.add(0, span() < 1e-6 && span() > 1e-13 ? 1 : 4);
      turn(-NOTCH, strides.get(0), tip);
    }
    strides.forEach(notches -> turn(NOTCH, notches, tip));
    assertEquals(4, span(), 0.01);
    assertTrue(checked > strides.size() * SAMPLES, "only " + checked + " pixels were compared");
    assertTrue(colourOfCount.values().stream().distinct().count() > 10);
  }

  /** A wheel event has whole coordinates, so the pane is moved until the tip has them too. */
  private Complex pointAtTheTip() {
    Complex tip = at(PARAMETER, 0, 1);
    pane(PARAMETER)
        .evaluate(
            "(pane, [x, y]) => pane.style.translate = `${x}px ${y}px`",
            List.of(Math.rint(tip.re()) - tip.re(), Math.rint(tip.im()) - tip.im()));
    move(at(PARAMETER, 0, 1));
    return at(PARAMETER, 0, 1);
  }

  private double span() {
    return scene().get(Keys.SPAN).doubleValue();
  }

  private void turn(int delta, int notches, Complex tip) {
    for (int i = 0; i < notches; i++) {
      step(() -> page.mouse().wheel(0, delta));
    }
    awaitRest();
    assertEquals(0, at(PARAMETER, 0, 1).minus(tip).abs(), 0.01, "the point under the pointer");
    Grid grid = chart(PARAMETER).grid();
    Setup setup = Pixel.setup(scene(), grid.width(), grid.height());
    Interpreter<BigComplex> oracle = new Interpreter<>(MATH, setup.inputs());
    List<Integer> places = new ArrayList<>();
    for (int i = 0; i < SAMPLES; i++) {
      places.add((int) ((i + 0.37) * 0.618034 % 1 * grid.width() * grid.height()));
    }
    List<?> colours = coloursAt(places);
    for (int i = 0; i < SAMPLES; i++) {
      int place = places.get(i);
      oracle.run(
          setup.program(),
          MATH.of(grid.point(place % grid.width() + 0.5, place / grid.width() + 0.5)));
      int colour = ((Number) colours.get(i)).intValue();
      Integer known = colourOfCount.putIfAbsent(oracle.whole(Variable.COUNT), colour);
      if (known != null) {
        assertEquals(known, colour, "pixel " + place + " at " + key("span"));
        checked++;
      }
    }
  }

  private List<?> coloursAt(List<Integer> places) {
    String read =
        """
        (canvas, places) => {
          const { data } = canvas.getContext('2d').getImageData(0, 0, canvas.width, canvas.height);
          const pixels = new Int32Array(data.buffer);
          return places.map(place => pixels[place]);
        }""";
    return (List<?>) pane(PARAMETER).locator(".picture").evaluate(read, places);
  }
}
