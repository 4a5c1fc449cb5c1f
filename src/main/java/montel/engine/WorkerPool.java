package montel.engine;

import montel.engine.port.Message.FromWorker;

/** The owner of some {@link WorkerLink}s: it gives them work, and handles what comes of it. */
interface WorkerPool {
  void receive(WorkerLink worker, FromWorker message);

  /** The worker is gone, with all its work. The next message sent on the link starts another. */
  void lost(WorkerLink worker, WorkerLoss loss);

  /** How many milliseconds of silence mean that the worker is dead; 0 if it has no work. */
  int patience(WorkerLink worker);
}
