package montel.engine;

import java.util.ArrayList;
import java.util.List;
import montel.engine.port.Clock;
import montel.engine.port.Message.ClosePicture;
import montel.engine.port.Message.Compiling;
import montel.engine.port.Message.FromWorker;
import montel.engine.port.Message.PictureClosed;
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
  private final Clock clock;
  private final WorkerPool pool;
  private final Watchdog watchdog;
  private Transport.@Nullable Connection connection;
  private boolean ready;
  private double readyAt;
  private boolean compiling;
  private final List<Integer> closing = new ArrayList<>();

  WorkerLink(Ports ports, WorkerPool pool) {
    this.pool = pool;
    clock = ports.clock();
    transport = ports.transport();
    watchdog = new Watchdog(ports.clock(), this::patience, () -> lose(WorkerLoss.TIMEOUT));
  }

  void send(ToWorker message) {
    if (message instanceof ClosePicture close) {
      closing.add(close.picture());
    }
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

  double readyAt() {
    return readyAt;
  }

  /** Whether it has yet to answer a picture's {@link ClosePicture}. */
  boolean isClosing(int picture) {
    return closing.contains(picture);
  }

  /** Ends the worker, without telling the pool. */
  void stop() {
    if (connection != null) {
      connection.terminate();
      connection = null;
      ready = false;
      closing.clear();
    }
  }

  private void receive(FromWorker message) {
    watchdog.reset();
    readyAt = ready ? readyAt : clock.now();
    ready = true;
    if (message instanceof PictureClosed closed) {
      closing.remove((Integer) closed.picture());
    }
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
