package montel.number;

/** A complex number in big floats; {@link BigArithmetic} computes with it. */
public record BigComplex(BigFloat re, BigFloat im) {
  public static final BigComplex ZERO = real(BigFloat.ZERO);

  public static BigComplex real(BigFloat re) {
    return new BigComplex(re, BigFloat.ZERO);
  }

  /** ⌊log₂⌋ of the larger part. */
  public int log2() {
    return Math.max(re.log2(), im.log2());
  }
}
