package montel.engine;

import java.util.function.Consumer;
import montel.dynamics.map.ProgressMonitor;
import montel.engine.port.Clock;
import montel.engine.port.Message.FromWorker;
import montel.engine.port.Message.Heartbeat;
import montel.engine.port.Message.TaskProgress;

/** Turns a task's frequent calls into a few messages a second. */
final class TaskMonitor implements ProgressMonitor {
  /**
   * Reading the clock costs as much as an iteration in doubles, so quick iterations share a
   * reading. Few enough do that a sudden change to big floats does not look like a dead worker.
   */
  private static final int MAX_ITERATIONS_PER_READING = 32;

  /** Iterations are quick while the readings are closer than this. */
  private static final double QUICK_MS = 1;

  private final Clock clock;
  private final Consumer<FromWorker> send;
  private final Throttle progressReports;
  private final Throttle heartbeats;
  private int iterationsPerReading = 1;
  private int iterations;
  private double lastReading;

  TaskMonitor(Clock clock, Consumer<FromWorker> send) {
    this.clock = clock;
    this.send = send;
    lastReading = clock.now();
    progressReports = new Throttle(lastReading, WorkerLoop.HEARTBEAT_MS);
    heartbeats = new Throttle(lastReading, WorkerLoop.HEARTBEAT_MS);
  }

  @Override
  public void accept(double share) {
    if (progressReports.isDue(clock.now())) {
      send.accept(new TaskProgress(share));
    }
  }

  @Override
  public void heartbeat() {
    if (++iterations < iterationsPerReading) {
      return;
    }
    double now = clock.now();
    boolean quick = now - lastReading < QUICK_MS;
    iterationsPerReading =
        quick ? Math.min(MAX_ITERATIONS_PER_READING, 2 * iterationsPerReading) : 1;
    iterations = 0;
    lastReading = now;
    if (heartbeats.isDue(now)) {
      send.accept(new Heartbeat());
    }
  }
}
