package montel.perturbation.reference;

/**
 * How a reference is computed.
 *
 * @param depth the bits after the point that tell neighbouring pixels apart, all along the orbit
 * @param isWide whether offsets are floatexp
 */
public record ReferenceSpec(int depth, boolean isWide) {
  /** A pixel's error is 2⁻⁵³ of its offset, and both must stay above the underflow of doubles. */
  private static final int DEEPEST_NARROW = 880;

  /** Enough for a critical point of order 8 in the deepest view. */
  private static final int DEEPEST = 1 << 18;

  /** 32 bits make the reference's error negligible, 28 let it add up, and the rest are to spare. */
  private static final int GUARD_BITS = 80;

  /** So the same reference serves this much further zooming. */
  private static final int SPARE_BITS = 20;

  public static ReferenceSpec of(int depth) {
    return new ReferenceSpec(0, false).deepened(depth);
  }

  public int bits() {
    return depth + GUARD_BITS;
  }

  /** log₂ of the reference's error in an iteration, beside a value of size 1. */
  public int floor() {
    return -bits();
  }

  public ReferenceSpec deepened(int wanted) {
    int deeper = Math.min(DEEPEST, Math.max(depth, wanted));
    return new ReferenceSpec(deeper, isWide || deeper > DEEPEST_NARROW);
  }

  public ReferenceSpec widened() {
    return new ReferenceSpec(depth, true);
  }

  public boolean resolves(int wanted) {
    return wanted <= depth + SPARE_BITS;
  }

  /** Whether it is at least as good as another in both respects. */
  public boolean covers(ReferenceSpec other) {
    return depth >= other.depth && (isWide || !other.isWide);
  }
}
