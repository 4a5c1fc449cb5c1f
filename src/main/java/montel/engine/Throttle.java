package montel.engine;

import montel.engine.port.Clock;

/** Lets something happen at most once in an interval, the first of which starts now. */
final class Throttle {
  private final Clock clock;
  private final double intervalMs;
  private double last;

  Throttle(Clock clock, double intervalMs) {
    this.clock = clock;
    this.intervalMs = intervalMs;
    last = clock.now();
  }

  /** Whether the interval has gone by. If it has, the next one starts. */
  boolean isDue() {
    double now = clock.now();
    boolean due = now - last > intervalMs;
    last = due ? now : last;
    return due;
  }
}
