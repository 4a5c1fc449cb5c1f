package montel.ui.pane.input;

import java.util.List;
import montel.number.Complex;
import montel.scene.Scene;
import montel.ui.state.Camera;

/** One or two pointers holding the picture, which pans and pinches with them. */
final class PanAndPinch {
  private final Camera camera;
  private final Complex middle;
  private final double spread;

  PanAndPinch(Camera camera, List<Complex> positions) {
    this.camera = camera;
    middle = middle(positions);
    spread = spread(positions);
  }

  /** The view in which the points first pressed lie under the pointers again. */
  Scene follow(List<Complex> positions) {
    Complex now = middle(positions);
    return positions.size() == 1
        ? camera.pan(now.re() - middle.re(), now.im() - middle.im())
        : camera.zoom(middle, now, spread(positions) / spread);
  }

  private static Complex middle(List<Complex> positions) {
    return positions.get(0).plus(positions.get(positions.size() - 1)).times(0.5);
  }

  private static double spread(List<Complex> positions) {
    return Math.max(1, positions.get(0).minus(positions.get(positions.size() - 1)).abs());
  }
}
