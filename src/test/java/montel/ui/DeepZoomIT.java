package montel.ui;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.math.BigDecimal;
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
    show(QUADRATIC, KEYS, Device.LAPTOP.sized(900, 500));
    Complex tip = at(PARAMETER, 0, 1);
    move(tip);
    List<Integer> pictures = new ArrayList<>();
    while (scene().get(Keys.SPAN).compareTo(new BigDecimal("1e-30")) > 0) {
      pictures.add(picture(PARAMETER));
      turn(-NOTCH, tip);
    }
    for (int i = pictures.size() - 1; i >= 0; i--) {
      turn(NOTCH, tip);
      assertEquals(pictures.get(i), picture(PARAMETER), "on the way back, at " + key("span"));
    }
    assertEquals(4, scene().get(Keys.SPAN).doubleValue(), 1e-3);
    assertTrue(checked > 90 * SAMPLES, "only " + checked + " pixels were compared");
    assertTrue(colourOfCount.values().stream().distinct().count() > 10);
  }

  private void turn(int delta, Complex tip) {
    step(() -> page.mouse().wheel(0, delta));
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
