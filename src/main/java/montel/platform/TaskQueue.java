package montel.platform;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

/** Runs tasks, two at a time, in workers apart from those that draw. */
final class TaskQueue {
  /** A cancelled task may end by itself within this time, which is cheaper than a new worker. */
  private static final int GRACE_MS = 150;

  private final List<WorkerLink> workers =
      List.of(new WorkerLink(this::receive, this::lose), new WorkerLink(this::receive, this::lose));
  private final List<Task> waiting = new ArrayList<>();
  private final Map<WorkerLink, Task> running = new HashMap<>();

  Task add(JsRecord message, Consumer<Reply> onReply, Consumer<String> onFailure) {
    Task task = new Task(message, onReply, onFailure, this::cancel);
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

  private void dispatch() {
    for (WorkerLink worker : workers) {
      if (!waiting.isEmpty() && !running.containsKey(worker)) {
        Task task = waiting.remove(0);
        running.put(worker, task);
        worker.ask(task.message());
      }
    }
  }

  private void cancel(Task task) {
    if (!waiting.remove(task)) {
      TimeSlicer.after(GRACE_MS, () -> abandon(task));
    }
  }

  private void abandon(Task task) {
    for (WorkerLink worker : workers) {
      if (running.get(worker) == task && worker.isReady()) {
        worker.die("it was cancelled.");
      } else if (running.get(worker) == task) {
        cancel(task);
      }
    }
  }

  private void receive(WorkerLink worker, JsRecord message) {
    Task task = running.get(worker);
    if (task == null || message.has("ready")) {
      return;
    }
    if (message.has("progress")) {
      task.progress(message.number("progress"));
      return;
    }
    running.remove(worker);
    dispatch();
    if (message.has("error")) {
      task.fail(message.text("error"));
    } else {
      task.succeed(message);
    }
  }

  private void lose(WorkerLink worker, String cause) {
    Task task = running.remove(worker);
    dispatch();
    if (task != null) {
      task.fail("The computation broke off: " + cause);
    }
  }
}
