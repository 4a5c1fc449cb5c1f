package montel.perturbation.reference;

/**
 * What a reference must offer.
 *
 * @param depth the bits after the point that tell neighbouring pixels apart, all along the orbit
 * @param isWide whether offsets need a wide exponent
 * @param isLong whether it may take all the memory that a reference can have
 */
public record ReferenceSpec(int depth, boolean isWide, boolean isLong) {
  /** Past this depth, doubles have too little room left for the offsets' products. */
  private static final int DEEPEST_NARROW = 820;

  /** Enough for a critical point of order 8 in the deepest view. */
  private static final int DEEPEST = 1 << 18;

  /** Rounding adds up over the passes, and the same reference serves some further zooming. */
  private static final int GUARD_BITS = 80;

  private static final int SPARE_BITS = 24;

  public static ReferenceSpec of(int depth) {
    return new ReferenceSpec(0, false, false).deepened(depth);
  }

  public int bits() {
    return depth + GUARD_BITS;
  }

  /** The binary exponent of the least change per pixel that is still resolved. */
  public int floor() {
    return SPARE_BITS + 8 - bits();
  }

  public ReferenceSpec deepened(int wanted) {
    int deeper = Math.min(DEEPEST, Math.max(depth, wanted));
    return new ReferenceSpec(deeper, isWide || deeper > DEEPEST_NARROW, isLong);
  }

  public ReferenceSpec widened() {
    return new ReferenceSpec(depth, true, isLong);
  }

  public ReferenceSpec lengthened() {
    return new ReferenceSpec(depth, isWide, true);
  }

  public boolean resolves(int wanted) {
    return Math.min(DEEPEST, wanted) <= depth + SPARE_BITS;
  }
}
