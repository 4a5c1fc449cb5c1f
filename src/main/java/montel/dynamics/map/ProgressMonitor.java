package montel.dynamics.map;

import java.util.function.DoubleConsumer;

/** Follows a long computation. It accepts the share done, from 0 to 1, where that is known. */
public interface ProgressMonitor extends DoubleConsumer {
  /** Called at every iteration, to show that the computation is alive. */
  default void heartbeat() {}
}
