package montel.engine;

import java.util.function.BooleanSupplier;
import montel.engine.port.Clock;

/** Runs long work in slices of a few milliseconds, between which the thread serves its events. */
final class TimeSlicer {
  /** Leaves most of a 60 Hz frame to the page, and keeps a worker quick to see a cancel. */
  private static final double SLICE_MS = 6;

  private final Clock clock;
  private final BooleanSupplier step;
  private boolean scheduled;
  private boolean closed;

  /** The step does a small piece of the work, and returns false if there was none to do. */
  TimeSlicer(Clock clock, BooleanSupplier step) {
    this.clock = clock;
    this.step = step;
  }

  /** Schedules a slice, unless one is scheduled. */
  void wake() {
    if (!scheduled) {
      scheduled = true;
      clock.soon(this::runSlice);
    }
  }

  void close() {
    closed = true;
  }

  private void runSlice() {
    scheduled = false;
    double end = clock.now() + SLICE_MS;
    while (!closed && step.getAsBoolean()) {
      if (clock.now() > end) {
        wake();
        return;
      }
    }
  }
}
