package montel.colour;

/** How a count becomes a position in the palette, in turns. All but AUTO ignore the picture. */
public enum Transfer {
  /** A logarithm, fitted to the counts in view. */
  AUTO,
  /** count / 256. */
  LINEAR,
  /** √count / 16. */
  SQRT,
  /** ∛count / 4. */
  CBRT,
  /** ln count / 2. */
  LOG;

  /** The position of a count, before density and offset. AUTO, with no picture, is LOG. */
  public double turns(double count) {
    return switch (this) {
      case LINEAR -> count / 256;
      case SQRT -> Math.sqrt(count) / 16;
      case CBRT -> Math.pow(count, 1.0 / 3) / 4;
      case AUTO, LOG -> Math.log(Math.max(1, count)) / 2;
    };
  }
}
