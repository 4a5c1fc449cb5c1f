package montel.scene;

/** What is measured at each pixel for colouring, beside the count and the flag. */
public enum Measure {
  /** The count's smooth fraction, and the reported value. */
  COUNT,
  /** For pixels that finish, the distance to the boundary. */
  DISTANCE,
  /** For pixels that never finish, the period of the attracting cycle. */
  PERIOD,
  /** For pixels that never finish, the cycle's multiplier. */
  MULTIPLIER,
  /** For pixels that never finish, which cycle attracts them. */
  CYCLE;

  public boolean isOfCycles() {
    return this == PERIOD || this == MULTIPLIER || this == CYCLE;
  }
}
