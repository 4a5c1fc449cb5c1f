package montel.engine;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntFunction;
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
import montel.engine.port.Message.PictureClosed;
import montel.engine.port.Message.Ready;
import montel.engine.port.Message.RunJob;
import montel.engine.port.Message.RunTask;
import montel.engine.port.Message.SendReference;
import montel.engine.port.Message.TakeReference;
import montel.engine.port.Message.ToWorker;
import montel.engine.port.NativeBuffer;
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
  private final ReferenceCourier courier;
  private final IdleWork idleWork;
  private final TimeSlicer slicer;

  /** In the order of their next turns. */
  private final List<WorkerPicture> pictures = new ArrayList<>();

  private final Deque<JobRunner> spareRunners = new ArrayDeque<>();
  private boolean compiling;
  private boolean hasWorked;

  /** Tells the main thread that the worker is ready. */
  public WorkerLoop(
      Clock clock, WasmHost host, IntFunction<NativeBuffer> allocate, Consumer<FromWorker> send) {
    this.clock = clock;
    this.send = send;
    courier = new ReferenceCourier(host, allocate, send);
    tiers = new Tiers(courier.exchange, this::announceCompiling);
    slicer = new TimeSlicer(clock, this::step);
    idleWork = new IdleWork(clock, tiers, slicer::wake);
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
      send.accept(new PictureClosed(close.picture()));
    } else if (message instanceof SendReference request) {
      guard(Message.NO_PICTURE, () -> courier.serve(request));
      slicer.wake();
    } else if (message instanceof TakeReference answer) {
      guard(Message.NO_PICTURE, () -> courier.take(answer));
      slicer.wake();
    } else if (message instanceof RunTask task) {
      guard(
          Message.NO_PICTURE, () -> send.accept(Tasks.perform(task, new TaskMonitor(clock, send))));
    }
  }

  private boolean step() {
    hasWorked = false;
    guard(Message.NO_PICTURE, () -> hasWorked = courier.step());
    WorkerPicture next = pictures.stream().filter(WorkerPicture::canStep).findFirst().orElse(null);
    if (next != null) {
      pictures.remove(next);
      pictures.add(next);
      guard(next.id(), () -> next.step(tiers, send));
      hasWorked = true;
    } else if (!hasWorked && pictures.isEmpty()) {
      guard(Message.NO_PICTURE, () -> hasWorked = idleWork.step());
    }
    if (compiling) {
      // Any message puts the watchdog back to its usual patience.
      compiling = false;
      send.accept(new Heartbeat());
    }
    courier.reportMemory();
    return hasWorked;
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
      idleWork.after(picture.setup());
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
