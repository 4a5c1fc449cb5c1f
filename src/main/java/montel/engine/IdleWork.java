package montel.engine;

import java.util.ArrayDeque;
import java.util.Deque;
import montel.engine.port.Clock;
import montel.perturbation.PrecisionPolicy;
import montel.perturbation.Tiers;
import montel.perturbation.WarmUp;
import montel.scene.Setup;
import org.jspecify.annotations.Nullable;

/** Prepares a worker for deep views of its last scripts, while the user looks at a shallow one. */
final class IdleWork {
  /** Longer than the pause between two notches of a wheel, or two keys. */
  private static final int IDLE_MS = 300;

  /** A smaller picture is a thumbnail or a preview, which nobody zooms. */
  private static final int MIN_PIXELS = 200 * 200;

  /** One for each plane. */
  private static final int MAX_WAITING = 2;

  private final Clock clock;
  private final Tiers tiers;
  private final Runnable wake;
  private final Deque<Setup> waiting = new ArrayDeque<>();
  private @Nullable WarmUp warmUp;

  /** Each picture that ends starts a timer, and the worker is idle once all have run out. */
  private int timers;

  IdleWork(Clock clock, Tiers tiers, Runnable wake) {
    this.clock = clock;
    this.tiers = tiers;
    this.wake = wake;
  }

  /** Takes note of a picture that has ended. */
  void after(@Nullable Setup setup) {
    if (setup != null
        && PrecisionPolicy.triesDoubles(setup.grid())
        && setup.grid().width() * setup.grid().height() >= MIN_PIXELS) {
      waiting.removeIf(other -> other.program().equals(setup.program()));
      waiting.addFirst(setup);
      if (waiting.size() > MAX_WAITING) {
        waiting.removeLast();
      }
    }
    if (warmUp != null || !waiting.isEmpty()) {
      timers++;
      clock.after(IDLE_MS, this::timeOut);
    }
  }

  private void timeOut() {
    timers--;
    wake.run();
  }

  /** Returns false if there is nothing to do yet. */
  boolean step() {
    if (timers > 0 || (warmUp == null && waiting.isEmpty())) {
      return false;
    }
    WarmUp present = warmUp != null ? warmUp : tiers.warmUp(waiting.remove());
    // It stays dropped if it throws, as it does for a kernel that is too large.
    warmUp = null;
    warmUp = present == null || present.advance() ? null : present;
    return true;
  }
}
