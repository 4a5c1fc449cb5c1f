package montel.perturbation.reference;

/**
 * Says where to cut off a reference that has not ended. A pixel that gets to the cut is rebased,
 * and its error bound judges what that costs. So a wrong cut makes glitches that ask for more rows,
 * and never a wrong pixel. Sizes are {@link Log2 logarithms}.
 */
final class StopRule {
  /** A shorter reference would save little, and would keep BLA steps short. */
  static final int FIRST_MIN_ROWS = 1024;

  /** An orbit counts as attracted if its derivative has peaked this many bits lower than before. */
  private static final double CONTRACTION = 8;

  /**
   * The gain of an iteration counts as at least this, so that a critical point does not end the
   * count.
   */
  private static final double MIN_GAIN = -1e6;

  private final ViewScale view;
  private int minRows;
  private boolean stopsAtPeriod;

  /** A bound on the orbit's change per pixel. */
  private double tangent;

  /**
   * The derivative of the orbit by its start, and its peaks in this window of rows and the one
   * before.
   */
  private double derivative;

  private double peak = Double.NEGATIVE_INFINITY;
  private double previousPeak = Double.NEGATIVE_INFINITY;
  private double nearest = Double.POSITIVE_INFINITY;

  /** For an attracted orbit: the distance from home at which to stop. */
  private double nearEnough = Double.NEGATIVE_INFINITY;

  /** With {@code stopsAtPeriod}, it also stops where the view holds a centre. */
  StopRule(ViewScale view, boolean stopsAtPeriod) {
    this.view = view;
    this.stopsAtPeriod = stopsAtPeriod;
    minRows = FIRST_MIN_ROWS;
    tangent = view.pixel();
  }

  /**
   * Whether to end before this row. If the view's image covers home there, then the row is a period
   * of some point in view, and pixels would be rebased anyway (the test of Fraktaler 3 and
   * Imagina).
   */
  boolean isDue(int row, double distanceFromHome) {
    boolean isPeriod = stopsAtPeriod && distanceFromHome < tangent + view.radius();
    return row >= minRows && (isPeriod || distanceFromHome <= nearEnough);
  }

  /** Each window of rows is as long as all before it. */
  void add(int row, BlaStep iteration, double distanceFromHome) {
    tangent = Log2.ofSum(tangent + iteration.gain, iteration.gainOfInvariants + view.pixel());
    derivative += Math.max(MIN_GAIN, iteration.gain);
    peak = Math.max(peak, derivative);
    nearest = Math.min(nearest, distanceFromHome);
    if (Integer.bitCount(row + 1) == 1) {
      nearEnough = peak < previousPeak - CONTRACTION ? nearest + 1 : Double.NEGATIVE_INFINITY;
      previousPeak = peak;
      peak = Double.NEGATIVE_INFINITY;
      nearest = Double.POSITIVE_INFINITY;
    }
  }

  /**
   * After a cut that pixels could not use, the next comes four times as late, and not for a period.
   */
  void postpone(int rows) {
    minRows = (int) Math.min(Integer.MAX_VALUE, 4L * rows);
    stopsAtPeriod = false;
  }
}
