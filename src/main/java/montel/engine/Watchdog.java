package montel.engine;

import java.util.function.LongSupplier;
import montel.engine.port.Clock;

/**
 * Detects a dead worker by its silence: one that the system kills raises no event, but a busy one
 * sends several messages a second.
 *
 * <p>It counts timer ticks, not elapsed time, so a suspended page does not blame its workers.
 */
final class Watchdog {
  private static final int TICK_MS = 500;

  private final Clock clock;
  private final LongSupplier patienceMs;
  private final Runnable onTimeout;
  private long silenceMs;
  private boolean running;

  /** A patience of 0 means that the worker has no work, and stops the timer. */
  Watchdog(Clock clock, LongSupplier patienceMs, Runnable onTimeout) {
    this.clock = clock;
    this.patienceMs = patienceMs;
    this.onTimeout = onTimeout;
  }

  /** Starts the timer, unless it is running. */
  void start() {
    if (!running) {
      running = true;
      clock.after(TICK_MS, this::tick);
    }
  }

  /** The worker has shown a sign of life. */
  void reset() {
    silenceMs = 0;
  }

  private void tick() {
    running = false;
    silenceMs += TICK_MS;
    long patience = patienceMs.getAsLong();
    if (patience == 0) {
      reset();
    } else if (silenceMs > patience) {
      reset();
      onTimeout.run();
    } else {
      start();
    }
  }
}
