package montel.formats;

import static org.junit.jupiter.api.Assertions.assertEquals;

import montel.formats.image.Strip;
import montel.number.Complex;
import montel.scene.Grid;
import montel.scene.Scene;
import montel.scene.Setup;
import org.junit.jupiter.api.Test;

class StripTest {
  @Test
  void stripsCoverThePictureWithItsOwnPixelsAtAnyDepth() {
    Scene scene =
        Scene.EMPTY
            .with("re", "0." + "3".repeat(520))
            .with("span", "2e-10000")
            .with("rotation", "25")
            .with("stretch", "3");
    Grid whole = Grid.of(scene, 301, 203);
    int next = 0;
    for (Strip strip : Strip.cut(scene, 301, 203, 10_000)) {
      assertEquals(next, strip.top());
      assertEquals(Setup.iterations(scene), Setup.iterations(strip.scene()));
      Grid part = Grid.of(strip.scene(), 301, strip.height(), 203);
      Complex position = whole.position(part.point(17.5, strip.margin() + 0.5));
      assertEquals(0, position.minus(new Complex(17.5, next + 0.5)).abs(), 1e-9);
      next += strip.rows();
    }
    assertEquals(203, next);
  }
}
