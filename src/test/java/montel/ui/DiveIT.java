package montel.ui;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import montel.scene.Keys;
import org.junit.jupiter.api.Test;

/** A dive by the wheel, through the depth at which doubles give out. */
class DiveIT extends PageTestBase {
  /**
   * With an odd factor, every pixel of the wider picture's middle is a pixel of the closer one too.
   */
  private static final int FACTOR = 5;

  private static final int STEPS = 44;

  /** The share of those pixels on which the picture agrees with the one before it. */
  private static final String AGREEMENT =
      """
      (canvas, [factor, inwards]) => {
        const { width, height } = canvas;
        const before = window.last;
        window.last = new Uint32Array(canvas.getContext('2d').getImageData(0, 0, width, height).data.buffer);
        const [wide, close] = inwards ? [before ?? last, last] : [last, before];
        const outer = (at, side) => Math.floor((at + 0.5 - side / 2) / factor + side / 2);
        let same = 0;
        for (let y = (factor - 1) / 2; y < height; y += factor) {
          for (let x = (factor - 1) / 2; x < width; x += factor) {
            same += close[y * width + x] === wide[outer(y, height) * width + outer(x, width)];
          }
        }
        return same * factor * factor / close.length;
      }""";

  @Test
  void eachPictureContinuesTheLastDownToTenToTheMinusThirtyAndBack() {
    show(QUADRATIC, "im=1&panes=one&colouring=bands&antialias=0", SMALL.sized(800, 244));
    move(at(PARAMETER, 0, 1));
    agreement(true);
    turnWheel(true);
    await(() -> scene().get(Keys.SPAN).doubleValue() < 1e-30);
    assertTrue(colours(PARAMETER) > 5, "the dive has stayed on the boundary");
    turnWheel(false);
    await(() -> Math.abs(scene().get(Keys.SPAN).doubleValue() - 4) < 0.01);
    assertEquals(List.of("0", "1"), List.of(key("re"), key("im")));
  }

  private void turnWheel(boolean inwards) {
    for (int step = 1; step <= STEPS; step++) {
      page.mouse().wheel(0, (inwards ? -200 : 200) * Math.log(FACTOR) / Math.log(2));
      nextFrame();
      awaitRest();
      assertEquals(1, agreement(inwards), 0.01, "step " + step + (inwards ? " in" : " out"));
    }
  }

  private double agreement(boolean inwards) {
    Object share =
        pane(PARAMETER).locator(".picture").evaluate(AGREEMENT, List.of(FACTOR, inwards));
    return ((Number) share).doubleValue();
  }
}
