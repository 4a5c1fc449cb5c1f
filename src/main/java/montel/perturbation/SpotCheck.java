package montel.perturbation;

import montel.kernel.Points;

/** Picks the points of a batch that are computed with an error bound, to speak for all of it. */
final class SpotCheck {
  /**
   * A checked pixel costs about six fast ones, so one in 256 adds 2% or 3%. They are 16 pixels
   * apart.
   */
  private static final int POINTS_PER_SAMPLE = 256;

  private static final int MIN_SAMPLES = 32;

  /** A batch this small is checked whole: that costs little more than its samples would. */
  static final int MAX_WHOLE_BATCH = 2 * MIN_SAMPLES;

  /**
   * It looks at this many points for each that it takes. It is odd, so that it meets every column.
   */
  private static final int CANDIDATES_PER_SAMPLE = 15;

  private SpotCheck() {}

  /**
   * Adds points that are spread evenly over the batch: about one from each cell of a grid laid on
   * it.
   */
  static void pick(Points batch, Points samples) {
    int wanted = Math.max(MIN_SAMPLES, batch.size() / POINTS_PER_SAMPLE);
    int step = batch.size() / wanted / CANDIDATES_PER_SAMPLE | 1;
    float left = Float.MAX_VALUE;
    float top = Float.MAX_VALUE;
    float right = 0;
    float bottom = 0;
    for (int i = 0; i < batch.size(); i += step) {
      left = Math.min(left, batch.x[i]);
      right = Math.max(right, batch.x[i]);
      top = Math.min(top, batch.y[i]);
      bottom = Math.max(bottom, batch.y[i]);
    }
    double side = Math.sqrt((right - left + 1) * (bottom - top + 1) / wanted);
    int columns = (int) ((right - left) / side) + 1;
    boolean[] isTaken = new boolean[columns * ((int) ((bottom - top) / side) + 1)];
    for (int i = 0; i < batch.size(); i += step) {
      int cell = (int) ((batch.y[i] - top) / side) * columns + (int) ((batch.x[i] - left) / side);
      if (!isTaken[cell]) {
        isTaken[cell] = true;
        samples.add(batch, i);
      }
    }
  }
}
