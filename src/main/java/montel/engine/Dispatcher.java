package montel.engine;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import montel.engine.port.Message.ClosePicture;
import montel.engine.port.Message.OpenPicture;
import montel.engine.port.Message.RunJob;
import montel.engine.port.NativeBuffer;
import montel.render.Job;
import montel.render.ProgressiveRender;

/** Hands one picture's jobs to the workers, and knows which worker has which. */
final class Dispatcher {
  /** Fifteen heartbeats: a live worker on a loaded machine does not miss so many. */
  static final int FIRST_PATIENCE_MS = 3000;

  /** Only keeps the doubling from overflowing. */
  private static final int MAX_PATIENCE_MS = 3_600_000;

  /** A picture that loses each worker more often than this is itself the cause. */
  private static final int MAX_LOSSES_PER_WORKER = 3;

  /** One job runs while the next waits at the worker, which hides the round trip. */
  private static final int JOBS_PER_WORKER = 2;

  private final OpenPicture description;
  private final List<WorkerLink> workers;
  private final JobBuffers buffers;

  /** The unanswered jobs, oldest first, of each worker that has been sent the description. */
  private final Map<WorkerLink, Deque<Job>> inFlight = new LinkedHashMap<>();

  private int patienceMs = FIRST_PATIENCE_MS;
  private int losses;

  /** The iteration limit with which the workers know the picture. */
  private int limit;

  Dispatcher(OpenPicture description, List<WorkerLink> workers, JobBuffers buffers) {
    this.description = description;
    this.workers = new ArrayList<>(workers);
    this.buffers = buffers;
  }

  int picture() {
    return description.picture();
  }

  int workerCount() {
    return workers.size();
  }

  /** A level's last few jobs go only to idle workers, so that none waits behind a slow one. */
  void dispatch(ProgressiveRender render) {
    for (int queued = 0; queued < JOBS_PER_WORKER; queued++) {
      for (WorkerLink worker : workers) {
        boolean wanted =
            jobCount(worker) == queued
                && (queued == 0 || render.waiting() >= JOBS_PER_WORKER * workers.size() - 1);
        Job job = wanted ? render.take() : null;
        if (job != null) {
          send(worker, job, render.jobLimit());
        }
      }
    }
  }

  /** Takes the samples of the worker's oldest job, having first sent it another. */
  void complete(WorkerLink worker, NativeBuffer buffer, ProgressiveRender render) {
    Job job = Objects.requireNonNull(inFlight.get(worker)).remove();
    dispatch(render);
    render.complete(job, buffers.unpackSamples(buffer, job.size()));
  }

  /** Takes back a lost worker's jobs. Returns false if the picture has lost too many workers. */
  boolean recover(WorkerLink worker, WorkerLoss loss, ProgressiveRender render) {
    Deque<Job> jobs = inFlight.remove(worker);
    if (jobs == null || jobs.isEmpty()) {
      return true;
    }
    while (!jobs.isEmpty()) {
      render.giveBack(jobs.removeLast());
    }
    if (loss.isDeliberate()) {
      return true;
    }
    if (loss.isTimeout()) {
      // In case the worker was only slow. The next picture starts from the first patience again.
      patienceMs = Math.min(MAX_PATIENCE_MS, 2 * patienceMs);
    }
    return ++losses <= MAX_LOSSES_PER_WORKER * workers.size();
  }

  boolean uses(WorkerLink worker) {
    return workers.contains(worker);
  }

  /** Gives a worker no more jobs, unless it is the only one. */
  void retire(WorkerLink worker) {
    if (workers.size() > 1) {
      workers.remove(worker);
    }
  }

  /** As {@link WorkerPool#patience}, for this picture alone. */
  int patience(WorkerLink worker) {
    return jobCount(worker) == 0 ? 0 : patienceMs;
  }

  /** Tells the workers to drop the picture. */
  void close() {
    for (WorkerLink worker : inFlight.keySet()) {
      // A stopped worker has nothing to drop, and a message would start it again.
      if (worker.isStarted()) {
        worker.send(new ClosePicture(picture()));
      }
    }
    inFlight.clear();
  }

  /** No job is out when the limit changes, so the picture is simply opened anew. */
  private void send(WorkerLink worker, Job job, int jobLimit) {
    if (jobLimit != limit) {
      close();
      limit = jobLimit;
    }
    Deque<Job> jobs = inFlight.get(worker);
    if (jobs == null) {
      jobs = new ArrayDeque<>();
      inFlight.put(worker, jobs);
      worker.send(description.withLimit(limit));
    }
    jobs.add(job);
    worker.send(new RunJob(picture(), buffers.packJob(job)));
  }

  private int jobCount(WorkerLink worker) {
    Deque<Job> jobs = inFlight.get(worker);
    return jobs == null ? 0 : jobs.size();
  }
}
