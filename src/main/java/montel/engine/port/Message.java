package montel.engine.port;

import montel.scene.Keys;
import montel.scene.Scene;

/** All that the main thread and a worker say to each other. Pictures are known by number. */
public sealed interface Message {
  /** The picture's number in a failure that concerns the worker's task. */
  int NO_PICTURE = 0;

  /** From the main thread. */
  sealed interface ToWorker extends Message {}

  /** From a worker. Each is also a sign of life. */
  sealed interface FromWorker extends Message {}

  /** Describes a picture, before the first of its jobs. */
  record OpenPicture(
      int picture,
      Scene scene,
      int width,
      int height,
      int spanRows,
      boolean shortcuts,
      boolean exact)
      implements ToWorker {
    public OpenPicture withLimit(int iterations) {
      Scene pinned = scene.with(Keys.ITERATIONS, iterations);
      return new OpenPicture(picture, pinned, width, height, spanRows, shortcuts, exact);
    }
  }

  /** The buffer holds a job. A picture's jobs are answered in order. */
  record RunJob(int picture, NativeBuffer buffer) implements ToWorker {}

  /** The picture is finished or cancelled. Its remaining jobs are dropped. */
  record ClosePicture(int picture) implements ToWorker {}

  /** Passes on another worker's {@link AskReference} to the owner. */
  record SendReference(int ticket, String key, NativeBuffer buffer) implements ToWorker {}

  /**
   * Answers an {@link AskReference}. If the buffer is not filled, the asker is now the owner. If it
   * is filled but empty, the request was lost with an owner, and must be made again.
   */
  record TakeReference(String key, boolean isFilled, NativeBuffer buffer) implements ToWorker {}

  /** The worker reads no further message until it has answered this one. */
  record RunTask(String name, Scene scene, Scene arguments) implements ToWorker {}

  /** Answers a {@link ClosePicture}. */
  record PictureClosed(int picture) implements FromWorker {}

  /** The worker has loaded. */
  record Ready() implements FromWorker {}

  /** The worker starts to compile a kernel, and can say nothing until that is done. */
  record Compiling() implements FromWorker {}

  /** The worker is busy, with nothing else to say. */
  record Heartbeat() implements FromWorker {}

  /** The buffer holds a request for the next piece of a reference, and has room for that. */
  record AskReference(String key, NativeBuffer buffer) implements FromWorker {}

  /** The owner's answer. The buffer is not filled if it no longer has the reference. */
  record ReferenceSent(int ticket, boolean isFilled, NativeBuffer buffer) implements FromWorker {}

  /** The memory of the worker's references has changed by a few megabytes. */
  record MemoryHeld(int megabytes) implements FromWorker {}

  /** A job is under way. The status is the sampler's, for the status line. */
  record JobStatus(int picture, String status) implements FromWorker {}

  /** The job's own buffer comes back, holding its samples. */
  record JobDone(int picture, NativeBuffer buffer, String status) implements FromWorker {}

  /** The share of the task that is done, from 0 to 1. */
  record TaskProgress(double share) implements FromWorker {}

  /** The task's result, in a form that depends on its name. */
  record TaskDone(String text, double[] numbers) implements FromWorker {}

  /** The picture or task met an InputException, and is dropped. The worker goes on. */
  record InputError(int picture, String advice) implements FromWorker {}

  /** The picture or task met any other exception, so the worker's state cannot be trusted. */
  record Bug(int picture, String description) implements FromWorker {}
}
