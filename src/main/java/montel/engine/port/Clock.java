package montel.engine.port;

/** One thread's time and event loop. An action runs later on that thread, never inside the call. */
public interface Clock {
  /** Milliseconds since some fixed moment. */
  double now();

  void after(int milliseconds, Runnable action);

  /** Runs the action after the messages that are already waiting, with no timer's delay. */
  void soon(Runnable action);
}
