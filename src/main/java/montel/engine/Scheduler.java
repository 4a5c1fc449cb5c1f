package montel.engine;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import montel.engine.port.Message;
import montel.engine.port.Message.Bug;
import montel.engine.port.Message.FromWorker;
import montel.engine.port.Message.InputError;
import montel.engine.port.Message.JobDone;
import montel.engine.port.Message.JobStatus;
import montel.engine.port.Message.OpenPicture;
import montel.engine.port.Message.Ready;
import montel.engine.port.Ports;
import montel.render.RenderRequest;
import montel.scene.Setup;
import org.jspecify.annotations.Nullable;

/** Shares a pool of workers, and the main thread's time, among the pictures under way. */
final class Scheduler implements WorkerPool {
  private final Ports ports;
  private final List<WorkerLink> workers = new ArrayList<>();
  private final JobBuffers buffers;
  private final TimeSlicer slicer;

  /** The pictures that are being computed or repainted. Listeners may add to it at any time. */
  private final List<Rendering> active = new ArrayList<>();

  private @Nullable StartListener startListener;
  private int lastId = Message.NO_PICTURE;

  private record StartListener(Runnable onStarted, Consumer<String> onFailure) {}

  Scheduler(Ports ports, int workerCount) {
    this.ports = ports;
    buffers = new JobBuffers(ports.transport());
    slicer = new TimeSlicer(ports.clock(), this::step);
    for (int i = 0; i < workerCount; i++) {
      WorkerLink worker = new WorkerLink(ports, this);
      worker.start();
      workers.add(worker);
    }
  }

  void whenStarted(Runnable onStarted, Consumer<String> onFailure) {
    startListener = new StartListener(onStarted, onFailure);
  }

  Rendering start(RenderRequest request, Setup setup, RenderListener listener) {
    OpenPicture description =
        new OpenPicture(
            ++lastId,
            request.scene(),
            request.width(),
            request.height(),
            request.spanRows(),
            request.shortcuts(),
            request.exact());
    Dispatcher dispatcher = new Dispatcher(description, workers, buffers);
    Rendering rendering =
        new Rendering(request, setup, listener, ports, dispatcher, this::activate);
    activate(rendering);
    return rendering;
  }

  void close(String cause) {
    List.copyOf(active).forEach(rendering -> rendering.fail(cause));
    active.clear();
    workers.forEach(WorkerLink::stop);
    slicer.close();
  }

  @Override
  public void receive(WorkerLink worker, FromWorker message) {
    if (message instanceof JobDone done) {
      withPicture(done.picture(), rendering -> rendering.complete(worker, done));
      slicer.wake();
    } else if (message instanceof JobStatus status) {
      withPicture(status.picture(), rendering -> rendering.setStatus(status.status()));
    } else if (message instanceof InputError error) {
      withPicture(error.picture(), rendering -> rendering.fail(error.advice()));
    } else if (message instanceof Bug bug) {
      // Running the job again would meet the same bug. The worker's other pictures are redone.
      String report = ports.bugs().report(bug.description());
      withPicture(bug.picture(), rendering -> rendering.fail(report));
      worker.stop();
      lost(worker, WorkerLoss.crash(bug.description()));
    } else if (message instanceof Ready && workers.stream().allMatch(WorkerLink::isReady)) {
      endStart(listener -> listener.onStarted.run());
    }
  }

  @Override
  public void lost(WorkerLink worker, WorkerLoss loss) {
    endStart(listener -> listener.onFailure.accept(loss.cause()));
    for (Rendering rendering : List.copyOf(active)) {
      guard(rendering, same -> same.recover(worker, loss));
    }
    slicer.wake();
  }

  @Override
  public int patience(WorkerLink worker) {
    int longest = 0;
    for (Rendering rendering : active) {
      longest = Math.max(longest, rendering.patience(worker));
    }
    return longest;
  }

  private void activate(Rendering rendering) {
    if (!active.contains(rendering)) {
      active.add(rendering);
    }
    slicer.wake();
  }

  /** Gives each picture one step. Returns false if all are waiting for workers. */
  private boolean step() {
    boolean worked = false;
    for (Rendering rendering : List.copyOf(active)) {
      boolean wasOver = rendering.isOver();
      try {
        if (rendering.step() || wasOver != rendering.isOver()) {
          worked = true;
        } else if (wasOver) {
          active.remove(rendering);
        }
      } catch (RuntimeException e) {
        rendering.fail(ports.bugs().explain(e));
        worked = true;
      }
    }
    return worked;
  }

  /** A message about a picture that is over crossed its cancellation, and is ignored. */
  private void withPicture(int id, Consumer<Rendering> action) {
    for (Rendering rendering : active) {
      if (rendering.id() == id && !rendering.isOver()) {
        guard(rendering, action);
        return;
      }
    }
  }

  /** An exception fails the one picture, and leaves the others running. */
  private void guard(Rendering rendering, Consumer<Rendering> action) {
    try {
      action.accept(rendering);
    } catch (RuntimeException e) {
      rendering.fail(ports.bugs().explain(e));
    }
  }

  private void endStart(Consumer<StartListener> outcome) {
    StartListener listener = startListener;
    startListener = null;
    if (listener != null) {
      outcome.accept(listener);
    }
  }
}
