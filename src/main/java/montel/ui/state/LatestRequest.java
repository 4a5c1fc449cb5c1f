package montel.ui.state;

import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/**
 * Runs one request at a time from a stream, such as a drag's, and keeps only the latest of those
 * that wait. A superseded request has a grace period to finish, since otherwise a steady stream
 * would cancel every request and show nothing.
 */
public final class LatestRequest {
  private final UnaryOperator<Runnable> graceTimer;
  private final Runnable onTimeout;
  private @Nullable Supplier<Runnable> waiting;
  private @Nullable Runnable cancelRunning;
  private @Nullable Runnable cancelTimer;

  /**
   * Starts idle.
   *
   * @param graceTimer runs an action after the grace period, and returns what cancels that
   * @param onTimeout hears that a request ran out of time, before the next one starts
   */
  public LatestRequest(UnaryOperator<Runnable> graceTimer, Runnable onTimeout) {
    this.graceTimer = graceTimer;
    this.onTimeout = onTimeout;
  }

  /**
   * Starts a request now, or once the running one has ended.
   *
   * @param start starts the work and returns what cancels it. Work that is not cancelled must call
   *     {@link #finished} later
   */
  public void submit(Supplier<Runnable> start) {
    waiting = start;
    if (cancelRunning == null) {
      startWaiting();
    } else if (cancelTimer == null) {
      cancelTimer = graceTimer.apply(this::timeOut);
    }
  }

  /** The running request has succeeded or failed. */
  public void finished() {
    cancelRunning = null;
    stopTimer();
    startWaiting();
  }

  /** Cancels the running request, and drops the waiting one. */
  public void cancel() {
    waiting = null;
    stopRunning();
  }

  private void timeOut() {
    stopRunning();
    onTimeout.run();
    startWaiting();
  }

  private void startWaiting() {
    Supplier<Runnable> start = waiting;
    waiting = null;
    if (start != null) {
      cancelRunning = start.get();
    }
  }

  private void stopRunning() {
    stopTimer();
    Runnable cancel = cancelRunning;
    cancelRunning = null;
    if (cancel != null) {
      cancel.run();
    }
  }

  private void stopTimer() {
    if (cancelTimer != null) {
      cancelTimer.run();
      cancelTimer = null;
    }
  }
}
