package montel.engine.port;

import java.util.function.Consumer;
import montel.engine.port.Message.FromWorker;
import montel.engine.port.Message.ToWorker;

/** Starts workers, and carries messages to and from them in order. No memory is shared. */
public interface Transport {
  /** The main thread's end of one worker. */
  interface Connection {
    /** May be called at once: messages wait until the worker has loaded. */
    void send(ToWorker message);

    /** Ends the worker, even in mid-computation. Nothing more is heard from it. */
    void terminate();
  }

  /**
   * Starts a worker that runs a {@code WorkerLoop}.
   *
   * @param onCrash gets the cause if the worker cannot load, or traps. A worker that the system
   *     kills gives no sign.
   */
  Connection startWorker(Consumer<FromWorker> onMessage, Consumer<String> onCrash);

  /** A buffer of zeros. */
  NativeBuffer allocate(int bytes);
}
