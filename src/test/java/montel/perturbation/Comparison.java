package montel.perturbation;

import java.util.ArrayList;
import java.util.List;
import montel.kernel.Points;
import montel.scene.Samples;
import montel.scene.Setup;

/** Checks computed pixels against exact ones. */
final class Comparison {
  /** The corners of a square within a thousandth of a pixel. */
  private static final float NUDGE = 0x1p-11f;

  /** Past this share of excused pixels, agreement would show little. */
  private static final double MAX_EXCUSED = 0.25;

  private final Setup setup;
  private final Points points;
  private final Samples computed;
  private final Samples exact;
  private int excused;

  Comparison(Setup setup, Points points, Samples computed) {
    this.setup = setup;
    this.points = points;
    this.computed = computed;
    exact = Sampling.exactly(setup, points);
  }

  /** The pixels that differ, but for those whose exact result does not survive a tiny nudge. */
  List<String> wrongPixels() {
    List<String> wrong = new ArrayList<>();
    excused = 0;
    for (int i = 0; i < points.size(); i++) {
      if (agree(computed, i, i)) {
        continue;
      }
      if (isStable(i)) {
        wrong.add(i + ": " + describe(computed, i) + ", not " + describe(exact, i));
      } else {
        excused++;
      }
    }
    return wrong;
  }

  /** The wrong pixels, and a complaint if too many others are excused. */
  List<String> faults() {
    List<String> faults = wrongPixels();
    if (excused > MAX_EXCUSED * points.size()) {
      faults.add(excused + " of " + points.size() + " pixels differ and are unstable");
    }
    return faults;
  }

  /** How many different results the exact pixels have. */
  long variety() {
    List<List<Integer>> results = new ArrayList<>();
    for (int i = 0; i < points.size(); i++) {
      results.add(List.of(exact.counts[i], exact.tags[i]));
    }
    return results.stream().distinct().count();
  }

  /** Whether some exact pixel has this shade. */
  boolean hasShade(float shade) {
    for (float each : exact.shades) {
      if (each == shade) {
        return true;
      }
    }
    return false;
  }

  private boolean isStable(int pixel) {
    Points around = new Points(4);
    for (int i = 0; i < 4; i++) {
      around.add(
          points.x[pixel] + (i < 2 ? NUDGE : -NUDGE),
          points.y[pixel] + (i % 2 == 0 ? NUDGE : -NUDGE),
          i);
    }
    Samples nudged = Sampling.exactly(setup, around);
    return agree(nudged, 0, pixel)
        && agree(nudged, 1, pixel)
        && agree(nudged, 2, pixel)
        && agree(nudged, 3, pixel);
  }

  /**
   * An interior pixel stops early, so where its orbit ends is not compared. If cycles are measured
   * it is, unless the exact orbit has not converged far enough to show one.
   */
  private boolean agree(Samples samples, int slot, int pixel) {
    boolean isMeasured = setup.measure().isOfCycles();
    boolean stoppedEarly =
        isMeasured
            ? exact.counts[pixel] == 0 && exact.shades[pixel] == 0
            : (samples.tags[slot] & Samples.INTERIOR) != 0;
    return samples.counts[slot] == exact.counts[pixel]
        && (samples.tags[slot] & ~Samples.INTERIOR) == exact.tags[pixel]
        && (stoppedEarly
            || (isNear(samples.shades[slot], exact.shades[pixel])
                && isNear(samples.re[slot], exact.re[pixel])
                && isNear(samples.im[slot], exact.im[pixel])));
  }

  private static boolean isNear(float got, float wanted) {
    return !Float.isFinite(wanted) || Math.abs(got - wanted) < 0.02 * (1 + Math.abs(wanted));
  }

  private static String describe(Samples samples, int i) {
    return List.of(
            samples.counts[i], samples.tags[i], samples.shades[i], samples.re[i], samples.im[i])
        .toString();
  }
}
