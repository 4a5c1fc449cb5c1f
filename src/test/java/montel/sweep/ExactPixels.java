package montel.sweep;

import java.util.Random;
import montel.number.Decimal;
import montel.perturbation.ExactPoint;
import montel.scene.Grid;
import montel.scene.Keys;
import montel.scene.Scene;
import montel.scene.Setup;
import montel.script.Pixel;

/** The exact outcomes of one picture's pixels, and what they have cost. */
final class ExactPixels {
  /** In pixels. */
  private static final double NUDGE = 1e-3;

  private static final int DIRECTIONS = 8;

  /** Among chaotic orbits a different outcome may be rare, so more are tried. */
  private static final int CHAOTIC_TRIES = 100;

  /** One point in 500 may leave a chaotic set, and the sweep seeks out just such pixels. */
  private static final int MAX_TRIES = 4000;

  private static final double MAX_SECONDS = 60;

  private final Grid grid;
  private final ExactPoint exact;
  private final Cost cost;
  private double seconds;

  ExactPixels(Scene scene, int limit, int width, int height) {
    Setup setup = Pixel.setup(scene.with(Keys.ITERATIONS, limit), width, height);
    grid = setup.grid();
    exact = new ExactPoint(setup, setup.program());
    cost = Cost.of(setup.program());
  }

  Outcome at(int pixel) {
    return at(pixel, 0, 0);
  }

  /** Whether the outcome is the same at the points tried within a thousandth of a pixel. */
  boolean isStable(int pixel) {
    Outcome outcome = at(pixel);
    int tries = exact.isSensitive() ? CHAOTIC_TRIES : DIRECTIONS;
    Random random = new Random(pixel);
    double deadline = seconds + MAX_SECONDS;
    for (int i = 0; i < tries || (i < MAX_TRIES && seconds < deadline); i++) {
      // Opposite sides come early, and all directions come once.
      double angle = 2 * Math.PI * 3 * i / DIRECTIONS;
      double radius = i < DIRECTIONS ? NUDGE : random.nextDouble(NUDGE);
      if (!at(pixel, radius * Math.cos(angle), radius * Math.sin(angle)).equals(outcome)) {
        return false;
      }
    }
    return true;
  }

  /** By the {@link Cost} model. */
  double seconds() {
    return seconds;
  }

  private Outcome at(int pixel, double right, double down) {
    Decimal point =
        grid.point(pixel % grid.width() + 0.5 + right, pixel / grid.width() + 0.5 + down);
    exact.start(point);
    for (boolean isFinished = false; !isFinished; ) {
      long before = exact.steps();
      isFinished = exact.advance();
      seconds += 2 * (exact.steps() - before) * cost.inBigFloats(exact.bits());
    }
    return Outcome.of(exact.result());
  }
}
