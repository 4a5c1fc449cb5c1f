package montel.perturbation;

/** What the status line says of a reference, which had made so many iterations at some time. */
record ReferenceProgress(int first, long sinceNanoseconds) {
  /** Before this, compiling and start-up would distort the rate. */
  private static final double MIN_SECONDS = 0.3;

  /** It may end at any row, at a period or by escaping, so the limit gives only a bound. */
  String describe(int made, int limit, long nowNanoseconds) {
    double seconds = (nowNanoseconds - sinceNanoseconds) * 1e-9;
    String text = "Computing a reference orbit: " + made;
    if (made >= limit) {
      return text + " iterations so far.";
    }
    text += " of at most " + limit + " iterations";
    if (made <= first || seconds < MIN_SECONDS) {
      return text + ".";
    }
    double left = seconds * (limit - made) / (made - first);
    String time = left < 100 ? (long) Math.ceil(left) + " s" : (long) Math.ceil(left / 60) + " min";
    return text + ", " + time + " left at most.";
  }
}
