package montel.perturbation;

/**
 * When a picture's pixels go direct: once 1 + |z| is at most so many of their tangents. Plain
 * values are the cheapest form, so it starts early, and moves later if pixels lose their accuracy
 * by it.
 */
final class Handoff {
  /** An iteration in doubles then errs by 2⁻²¹ pixel, which lasts for two thousand of them. */
  static final double EARLIEST = 0x1p32;

  /**
   * For a strict round. Near nested minibrots a tangent swings by dozens of bits, so these pixels
   * keep their offsets until one pixel spans the whole orbit.
   */
  static final double STRICT = 1;

  /** A later one would slow all pixels by more than a strict round costs for a few. */
  private static final double LATEST = 0x1p20;

  private static final double DELAY = 0x1p-4;

  /**
   * A pixel that is done again costs about three usual ones, and a delay costs all a tenth more.
   */
  private static final double MAX_SHARE_REDONE = 0.03;

  private double usual = EARLIEST;

  double usual() {
    return usual;
  }

  /** Takes note of how many pixels of a batch a strict round has saved. */
  void adapt(int saved, int batchSize) {
    if (saved > MAX_SHARE_REDONE * batchSize) {
      usual = Math.max(LATEST, usual * DELAY);
    }
  }
}
