package montel.engine;

/** Lets something happen at most once in an interval. Times are in milliseconds. */
final class Throttle {
  private final double interval;
  private double start;

  Throttle(double start, double interval) {
    this.start = start;
    this.interval = interval;
  }

  /** Whether the interval has gone by. If it has, the next one starts. */
  boolean isDue(double now) {
    boolean due = now - start > interval;
    start = due ? now : start;
    return due;
  }
}
