package montel.platform;

import java.util.function.Consumer;
import java.util.function.DoubleConsumer;

/**
 * Long work in a worker of its own. It ends in one reply or one failure, unless it is cancelled.
 */
public final class Task {
  private final JsRecord message;
  private final Consumer<Reply> onReply;
  private final Consumer<String> onFailure;
  private final Consumer<Task> onCancel;
  private DoubleConsumer onProgress = share -> {};
  private boolean over;

  Task(
      JsRecord message,
      Consumer<Reply> onReply,
      Consumer<String> onFailure,
      Consumer<Task> onCancel) {
    this.message = message;
    this.onReply = onReply;
    this.onFailure = onFailure;
    this.onCancel = onCancel;
  }

  /** Hears the share done, from 0 to 1, a few times a second. */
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

  public boolean isOver() {
    return over;
  }

  JsRecord message() {
    return message;
  }

  void progress(double share) {
    if (!over) {
      onProgress.accept(share);
    }
  }

  void succeed(JsRecord reply) {
    if (!over) {
      over = true;
      onReply.accept(Reply.read(reply));
    }
  }

  void fail(String cause) {
    if (!over) {
      over = true;
      onFailure.accept(cause);
    }
  }
}
