package montel.engine;

import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import montel.engine.port.BugLog;
import montel.engine.port.Message.RunTask;
import montel.engine.port.Message.TaskDone;

/**
 * An orbit, a probe or a search, in a worker of its own. It ends in one result or one failure,
 * unless it is cancelled.
 */
public final class Task {
  private final RunTask request;
  private final Consumer<TaskDone> onDone;
  private final Consumer<String> onFailure;
  private final Consumer<Task> onCancel;
  private DoubleConsumer onProgress = share -> {};
  private int restarts;
  private boolean over;

  Task(
      RunTask request,
      Consumer<TaskDone> onDone,
      Consumer<String> onFailure,
      Consumer<Task> onCancel) {
    this.request = request;
    this.onDone = onDone;
    this.onFailure = onFailure;
    this.onCancel = onCancel;
  }

  /** The listener gets the share done, from 0 to 1, a few times a second. */
  public Task onProgress(DoubleConsumer listener) {
    onProgress = listener;
    return this;
  }

  public void cancel() {
    if (!over) {
      over = true;
      onCancel.accept(this);
    }
  }

  RunTask request() {
    return request;
  }

  int restarts() {
    return restarts;
  }

  /** Counts a restart. Returns false if the task is cancelled, or has had this many already. */
  boolean tryRestart(int maxRestarts) {
    return !over && restarts++ < maxRestarts;
  }

  void progress(double share) {
    if (!over) {
      onProgress.accept(share);
    }
  }

  /** An exception while the result is read or used fails the task, so that no caller waits on. */
  void succeed(TaskDone result, BugLog bugs) {
    if (!over) {
      over = true;
      try {
        onDone.accept(result);
      } catch (RuntimeException e) {
        onFailure.accept(bugs.explain(e));
      }
    }
  }

  void fail(String message) {
    if (!over) {
      over = true;
      onFailure.accept(message);
    }
  }
}
