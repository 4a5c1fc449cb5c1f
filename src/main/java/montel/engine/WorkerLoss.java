package montel.engine;

/**
 * Why a worker is gone.
 *
 * @param isTimeout whether the watchdog ended it, in which case it may only have been slow
 */
record WorkerLoss(String cause, boolean isTimeout) {
  static final WorkerLoss TIMEOUT = new WorkerLoss("a worker stopped answering.", true);

  /** The engine ended a sound worker, which counts against no picture. */
  static final WorkerLoss DELIBERATE = new WorkerLoss("a worker was replaced.", false);

  static WorkerLoss crash(String cause) {
    return new WorkerLoss(cause, false);
  }

  boolean isDeliberate() {
    return this == DELIBERATE;
  }
}
