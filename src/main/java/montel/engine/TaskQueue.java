package montel.engine;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import montel.engine.port.Message.Bug;
import montel.engine.port.Message.FromWorker;
import montel.engine.port.Message.InputError;
import montel.engine.port.Message.RunTask;
import montel.engine.port.Message.TaskDone;
import montel.engine.port.Message.TaskProgress;
import montel.engine.port.Ports;

/**
 * Runs tasks, two at a time, in workers apart from those that draw. A task blocks its worker, so
 * the only way to stop one is to end the worker.
 */
final class TaskQueue implements WorkerPool {
  /** A cancelled task may end by itself within this time, which is cheaper than a new worker. */
  private static final int CANCEL_GRACE_MS = 150;

  /**
   * A task sends heartbeats between iterations, and at thousands of digits one iteration can take
   * seconds. Doubled after each restart, in case the worker was only slow.
   */
  private static final int FIRST_PATIENCE_MS = 10_000;

  private static final int MAX_RESTARTS = 3;

  private final Ports ports;
  private final List<WorkerLink> workers;
  private final List<Task> waiting = new ArrayList<>();
  private final Map<WorkerLink, Task> running = new HashMap<>();

  TaskQueue(Ports ports) {
    this.ports = ports;
    workers = List.of(new WorkerLink(ports, this), new WorkerLink(ports, this));
  }

  Task add(RunTask request, Consumer<TaskDone> onDone, Consumer<String> onFailure) {
    Task task = new Task(request, onDone, onFailure, this::cancel);
    waiting.add(task);
    dispatch();
    return task;
  }

  void close(String cause) {
    List<Task> unfinished = new ArrayList<>(waiting);
    unfinished.addAll(running.values());
    waiting.clear();
    running.clear();
    workers.forEach(WorkerLink::stop);
    unfinished.forEach(task -> task.fail(cause));
  }

  @Override
  public void receive(WorkerLink worker, FromWorker message) {
    Task task = running.get(worker);
    if (task == null) {
      return;
    }
    if (message instanceof TaskProgress progress) {
      task.progress(progress.share());
    } else if (message instanceof TaskDone done) {
      free(worker);
      task.succeed(done, ports.bugs());
    } else if (message instanceof InputError error) {
      free(worker);
      task.fail(error.advice());
    } else if (message instanceof Bug bug) {
      worker.stop();
      free(worker);
      task.fail(ports.bugs().report(bug.description()));
    }
  }

  /** A task that traps would trap again, so only one that timed out is restarted. */
  @Override
  public void lost(WorkerLink worker, WorkerLoss loss) {
    Task task = running.get(worker);
    if (task == null) {
      return;
    }
    if (loss.isTimeout() && task.tryRestart(MAX_RESTARTS)) {
      worker.send(task.request());
    } else {
      free(worker);
      task.fail("The computation broke off: " + loss.cause());
    }
  }

  @Override
  public int patience(WorkerLink worker) {
    Task task = running.get(worker);
    return task == null ? 0 : FIRST_PATIENCE_MS << task.restarts();
  }

  private void free(WorkerLink worker) {
    running.remove(worker);
    dispatch();
  }

  private void dispatch() {
    for (WorkerLink worker : workers) {
      if (!waiting.isEmpty() && !running.containsKey(worker)) {
        Task task = waiting.remove(0);
        running.put(worker, task);
        worker.send(task.request());
      }
    }
  }

  private void cancel(Task task) {
    if (!waiting.remove(task)) {
      ports.clock().after(CANCEL_GRACE_MS, () -> abandon(task));
    }
  }

  /** A worker that is still loading is spared, or a stream of cancels would let none finish. */
  private void abandon(Task task) {
    for (WorkerLink worker : workers) {
      if (running.get(worker) == task && worker.isReady()) {
        worker.stop();
        free(worker);
      } else if (running.get(worker) == task) {
        cancel(task);
      }
    }
  }
}
