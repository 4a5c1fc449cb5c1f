package montel.engine;

import montel.engine.port.Message.Compiling;
import montel.engine.port.Message.FromWorker;
import montel.engine.port.Message.ToWorker;
import montel.engine.port.Ports;
import montel.engine.port.Transport;
import org.jspecify.annotations.Nullable;

/** The main thread's end of one worker, which starts when first needed and again after a stop. */
final class WorkerLink {
  /**
   * Loading and compiling cannot be interrupted for a heartbeat, and take seconds for a long
   * script. A worker that is doing either may be silent this many times longer than usual.
   */
  private static final int COMPILE_PATIENCE_FACTOR = 20;

  private final Transport transport;
  private final WorkerPool pool;
  private final Watchdog watchdog;
  private Transport.@Nullable Connection connection;
  private boolean ready;
  private boolean compiling;

  WorkerLink(Ports ports, WorkerPool pool) {
    this.pool = pool;
    transport = ports.transport();
    watchdog = new Watchdog(ports.clock(), this::patience, () -> lose(WorkerLoss.TIMEOUT));
  }

  void send(ToWorker message) {
    start().send(message);
    watchdog.start();
  }

  Transport.Connection start() {
    if (connection == null) {
      connection = transport.startWorker(this::receive, cause -> lose(WorkerLoss.crash(cause)));
      watchdog.reset();
    }
    return connection;
  }

  boolean isStarted() {
    return connection != null;
  }

  /** Whether the worker has loaded. */
  boolean isReady() {
    return ready;
  }

  /** Ends the worker, without telling the pool. */
  void stop() {
    if (connection != null) {
      connection.terminate();
      connection = null;
      ready = false;
    }
  }

  private void receive(FromWorker message) {
    watchdog.reset();
    ready = true;
    compiling = message instanceof Compiling;
    pool.receive(this, message);
  }

  private long patience() {
    return (long) pool.patience(this) * (compiling || !ready ? COMPILE_PATIENCE_FACTOR : 1);
  }

  private void lose(WorkerLoss loss) {
    stop();
    pool.lost(this, loss);
  }
}
