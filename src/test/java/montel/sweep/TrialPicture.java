package montel.sweep;

import montel.scene.Keys;
import montel.scene.Scene;

/**
 * A picture to be drawn and checked. Pixels are numbered row by row.
 *
 * @param isSmall whether all of its pixels are checked
 * @param seconds the budget for its exact pixels
 */
record TrialPicture(View view, int limit, int width, int height, boolean isSmall, double seconds) {
  Scene scene() {
    return view.scene().with(Keys.ITERATIONS, limit);
  }

  int size() {
    return width * height;
  }

  ExactPixels oracle(int iterations) {
    return new ExactPixels(view.scene(), iterations, width, height);
  }
}
