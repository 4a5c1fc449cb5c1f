package montel.engine;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;
import montel.engine.port.Clock;
import montel.engine.port.Message;
import montel.engine.port.Message.AskReference;
import montel.engine.port.Message.Bug;
import montel.engine.port.Message.FromWorker;
import montel.engine.port.Message.InputError;
import montel.engine.port.Message.JobDone;
import montel.engine.port.Message.JobStatus;
import montel.engine.port.Message.MemoryHeld;
import montel.engine.port.Message.OpenPicture;
import montel.engine.port.Message.Ready;
import montel.engine.port.Message.ReferenceSent;
import montel.engine.port.Ports;
import montel.perturbation.PrecisionPolicy;
import montel.render.RenderRequest;
import montel.scene.Setup;
import org.jspecify.annotations.Nullable;

/** Shares a pool of workers, and the main thread's time, among the pictures under way. */
final class Scheduler implements WorkerPool {
  /** A worker sees a cancel within a slice, unless it is in a step that cannot be interrupted. */
  private static final int CANCEL_GRACE_MS = 100;

  /** If the main thread was itself held up, the worker's answer may be waiting behind the timer. */
  private static final int SECOND_LOOK_MS = 20;

  /**
   * Until this age a worker's own code is still being compiled, and a new one would be no quicker.
   */
  private static final int YOUNG_WORKER_MS = 600;

  private final Ports ports;
  private final List<WorkerLink> workers = new ArrayList<>();
  private final MemoryBudget budget = new MemoryBudget(workers);
  private final ReferenceOwners owners;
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
    owners = new ReferenceOwners(ports.transport());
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
    Dispatcher dispatcher =
        new Dispatcher(
            description,
            PrecisionPolicy.triesDoubles(setup.grid()) ? workers : budget.affordable(),
            buffers);
    Rendering rendering =
        new Rendering(
            request, setup, listener, ports, dispatcher, this::activate, this::watchCancel);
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
    } else if (message instanceof AskReference request) {
      owners.ask(worker, request);
    } else if (message instanceof ReferenceSent answer) {
      owners.answer(answer);
    } else if (message instanceof MemoryHeld held) {
      keepToBudget(worker, held.megabytes());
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
    if (!loss.isDeliberate()) {
      endStart(listener -> listener.onFailure.accept(loss.cause()));
    }
    owners.lost(worker);
    budget.lost(worker);
    for (Rendering rendering : List.copyOf(active)) {
      guard(rendering, same -> same.recover(worker, loss));
    }
    slicer.wake();
  }

  @Override
  public int patience(WorkerLink worker) {
    if (owners.awaitsAnswer(worker) && !owners.owesAnswer(worker)) {
      // It may be silent for as long as the owner is.
      return 0;
    }
    int longest = owners.owesAnswer(worker) ? Dispatcher.FIRST_PATIENCE_MS : 0;
    for (Rendering rendering : active) {
      longest = Math.max(longest, rendering.patience(worker));
    }
    return longest;
  }

  private void keepToBudget(WorkerLink reporter, int megabytes) {
    if (!budget.update(reporter, megabytes)) {
      return;
    }
    // A picture's last worker is spared: its successor would only come to the same point.
    Predicate<WorkerLink> canGo =
        worker -> picturesOf(worker).stream().allMatch(Rendering::hasSpareWorker);
    WorkerLink excess =
        budget.mostWasteful(canGo, worker -> worker != reporter && picturesOf(worker).isEmpty());
    if (excess == null) {
      excess = budget.leastHolder(canGo);
      for (int i = 0; excess != null && i < active.size(); i++) {
        active.get(i).retire(excess);
      }
    }
    if (excess != null) {
      replace(excess);
    }
  }

  /** The unfinished pictures that may give a worker jobs. */
  private List<Rendering> picturesOf(WorkerLink worker) {
    return active.stream().filter(rendering -> rendering.uses(worker)).toList();
  }

  /** The pictures that have jobs at a worker. */
  private List<Rendering> picturesAt(WorkerLink worker) {
    return active.stream().filter(rendering -> rendering.patience(worker) > 0).toList();
  }

  /** Looks again, a little later, at each worker that still has jobs of a picture that is over. */
  private void watchCancel(Rendering cancelled) {
    Clock clock = ports.clock();
    for (WorkerLink worker : workers) {
      if (cancelled.patience(worker) > 0 && worker.isReady()) {
        List<Rendering> present = picturesAt(worker);
        int grace =
            (int) Math.max(CANCEL_GRACE_MS, worker.readyAt() + YOUNG_WORKER_MS - clock.now());
        clock.after(
            grace,
            () -> clock.after(SECOND_LOOK_MS, () -> replaceIfStuck(worker, cancelled, present)));
      }
    }
  }

  /**
   * It is spared if what holds it up may serve a picture that is still wanted.
   *
   * @param present the pictures that had jobs there at the time of the cancel
   */
  private void replaceIfStuck(WorkerLink worker, Rendering cancelled, List<Rendering> present) {
    for (Rendering other : active) {
      if (!other.isOver() && (present.contains(other) || other.mayUseKernelsOf(cancelled))) {
        return;
      }
    }
    if (worker.isClosing(cancelled.id())) {
      replace(worker);
    }
  }

  private void replace(WorkerLink worker) {
    worker.stop();
    lost(worker, WorkerLoss.DELIBERATE);
    worker.start();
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
