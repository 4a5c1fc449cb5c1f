package montel.colour;

/** How a count becomes a position in the palette. All but AUTO ignore the picture. */
public enum TransferFunction {
  /** A logarithm, fitted to the counts in view. */
  AUTO(2),
  LINEAR(256),
  SQRT(16),
  CBRT(4),
  LOG(2);

  private final int perTurn;

  TransferFunction(int perTurn) {
    this.perTurn = perTurn;
  }

  /** By how much the count, its root or its logarithm grows over one turn of the palette. */
  public int perTurn() {
    return perTurn;
  }

  /** The position of a count in turns, before density and offset. AUTO, with no picture, is LOG. */
  public double turns(double count) {
    double value =
        switch (this) {
          case LINEAR -> count;
          case SQRT -> Math.sqrt(count);
          case CBRT -> Math.pow(count, 1.0 / 3);
          case AUTO, LOG -> Math.log(Math.max(1, count));
        };
    return value / perTurn;
  }
}
