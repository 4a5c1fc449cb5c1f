package montel.engine;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.Consumer;
import montel.base.InputException;
import montel.engine.port.Clock;
import montel.engine.port.Message;
import montel.engine.port.Message.Bug;
import montel.engine.port.Message.ClosePicture;
import montel.engine.port.Message.Compiling;
import montel.engine.port.Message.FromWorker;
import montel.engine.port.Message.Heartbeat;
import montel.engine.port.Message.InputError;
import montel.engine.port.Message.OpenPicture;
import montel.engine.port.Message.Ready;
import montel.engine.port.Message.RunJob;
import montel.engine.port.Message.RunTask;
import montel.engine.port.Message.ToWorker;
import montel.perturbation.Tiers;
import montel.render.JobRunner;
import montel.wasm.WasmHost;
import org.jspecify.annotations.Nullable;

/**
 * A worker's side of the engine. Its pictures take turns, a few milliseconds each, so that a slow
 * one neither holds up another nor delays its own cancelling.
 *
 * <p>A picture's messages are only queued when they arrive. Compiling waits for the picture's first
 * turn, which comes after all waiting messages, so a picture that is already cancelled costs
 * nothing.
 */
public final class WorkerLoop {
  /** A busy worker sends a message this often, for the watchdog and the progress bar. */
  static final double HEARTBEAT_MS = 200;

  private final Clock clock;
  private final Consumer<FromWorker> send;
  private final Tiers tiers;
  private final TimeSlicer slicer;

  /** In the order of their next turns. */
  private final List<WorkerPicture> pictures = new ArrayList<>();

  private final Deque<JobRunner> spareRunners = new ArrayDeque<>();
  private boolean compiling;

  /** Tells the main thread that the worker is ready. */
  public WorkerLoop(Clock clock, WasmHost host, Consumer<FromWorker> send) {
    this.clock = clock;
    this.send = send;
    tiers = new Tiers(host, this::announceCompiling);
    slicer = new TimeSlicer(clock, this::step);
    send.accept(new Ready());
  }

  public void receive(ToWorker message) {
    if (message instanceof OpenPicture description) {
      JobRunner runner = spareRunners.isEmpty() ? new JobRunner() : spareRunners.pop();
      // The newest picture goes first: it is the one that the user waits for.
      pictures.add(0, new WorkerPicture(description, runner, clock));
    } else if (message instanceof RunJob job) {
      // A picture that has failed here is gone, but its jobs may still be on their way.
      WorkerPicture picture = find(job.picture());
      if (picture != null) {
        picture.addJob(job.buffer());
        slicer.wake();
      }
    } else if (message instanceof ClosePicture close) {
      guard(close.picture(), () -> close(close.picture()));
    } else if (message instanceof RunTask task) {
      guard(
          Message.NO_PICTURE, () -> send.accept(Tasks.perform(task, new TaskMonitor(clock, send))));
    }
  }

  private boolean step() {
    for (WorkerPicture picture : pictures) {
      if (picture.hasJobs()) {
        pictures.remove(picture);
        pictures.add(picture);
        guard(picture.id(), () -> picture.step(tiers, send));
        if (compiling) {
          // Any message puts the watchdog back to its usual patience.
          compiling = false;
          send.accept(new Heartbeat());
        }
        return true;
      }
    }
    return false;
  }

  private void announceCompiling() {
    compiling = true;
    send.accept(new Compiling());
  }

  private void guard(int id, Runnable work) {
    try {
      work.run();
    } catch (InputException e) {
      send.accept(new InputError(id, String.valueOf(e.getMessage())));
      close(id);
    } catch (RuntimeException e) {
      // The main thread replaces this worker, so nothing is tidied up.
      slicer.close();
      send.accept(new Bug(id, e.toString()));
    }
  }

  private void close(int id) {
    WorkerPicture picture = find(id);
    if (picture != null) {
      pictures.remove(picture);
      spareRunners.push(picture.close());
    }
  }

  private @Nullable WorkerPicture find(int id) {
    for (WorkerPicture picture : pictures) {
      if (picture.id() == id) {
        return picture;
      }
    }
    return null;
  }
}
