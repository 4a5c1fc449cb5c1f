package montel.ui.state;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Random;
import montel.base.InputException;
import montel.number.Complex;
import montel.number.Decimal;
import montel.scene.Grid;
import montel.scene.Keys;
import montel.scene.Scene;
import org.junit.jupiter.api.Test;

class CameraTest {
  private static final Scene DEEP =
      States.scene("re=-0." + "74364388".repeat(70) + "&im=0.1318&span=3e-533");

  @Test
  void zoomingKeepsTheNumberUnderThePointerAtAnyDepthAndShape() {
    Random random = new Random(4);
    for (Scene start :
        List.of(
            Scene.EMPTY,
            DEEP,
            DEEP.with("rotation", "33").with("stretch", "7").with("reflect", "1"))) {
      Scene view = start;
      for (int i = 0; i < 100; i++) {
        Complex at = new Complex(600 * random.nextDouble(), 400 * random.nextDouble());
        Camera camera = States.camera(view);
        Decimal number = camera.chart().grid().point(at.re() * 1.5, at.im() * 1.5);
        view = camera.zoom(at, at, Math.exp(2 * random.nextDouble() - 0.7));
        assertEquals(0, States.camera(view).chart().position(number).minus(at).abs(), 0.05);
      }
    }
  }

  @Test
  void zoomingOutAndBackInFindsTheDeepPlaceAgain() {
    Complex at = new Complex(123.4, 56.7);
    Scene view = DEEP;
    for (double factor : new double[] {0.1, 10}) {
      for (int i = 0; i < 530; i++) {
        view = States.camera(view).zoom(at, at, factor);
      }
    }
    assertEquals(0, DEEP.get(Keys.RE).compareTo(view.get(Keys.RE)));
    assertEquals(0, DEEP.get(Keys.IM).compareTo(view.get(Keys.IM)));
  }

  @Test
  void aPanMovesByWholeDevicePixels() {
    Camera camera = States.camera(DEEP);
    Grid moved = States.camera(camera.pan(10.2, -3.1)).chart().grid();
    Complex corner = moved.position(camera.chart().grid().point(0, 0));
    assertEquals(15, corner.re(), 1e-5);
    assertEquals(-5, corner.im(), 1e-5);
  }

  @Test
  void zoomingStopsAtTheLimitOfDepth() {
    Camera camera = States.camera(States.scene("span=3e-10000"));
    Scene view = camera.zoom(camera.middle(), camera.middle(), 10);
    assertEquals(0, Keys.MIN_SPAN.compareTo(view.get(Keys.SPAN)));
    assertTrue(States.camera(view).isAtLimit(2));
    assertFalse(States.camera(view).isAtLimit(0.5));
  }

  @Test
  void aBoxFillsThePane() {
    Scene view = States.camera(Scene.EMPTY).frame(new Complex(400, 200), new Complex(300, 100));
    assertEquals(States.scene("span=1&re=0.5&im=0.5"), view);
  }

  @Test
  void boundsAreFittedAndReadBack() {
    Camera fitted =
        States.camera(States.camera(Scene.EMPTY).fit(Decimal.of(-2, -0.5), Decimal.of(1, 0.5)));
    assertEquals(new Complex(-2, -1), fitted.corner(-1).round());
    assertEquals(new Complex(1, 1), fitted.corner(1).round());
    assertThrows(InputException.class, () -> fitted.fit(Decimal.of(1, 0), Decimal.of(0, 1)));
  }

  @Test
  void resetShowsTheWholePlaneOnATallPaneToo() {
    Scene view = DEEP.with("rotation", "30").with("home", "-0.65");
    Scene home = new Camera(view, Chart.of(view, 300, 600, 1)).home();
    assertEquals(States.scene("home=-0.65&re=-0.65&im=0&span=6.5"), home);
  }
}
