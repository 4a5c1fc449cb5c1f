package montel.engine;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.Consumer;
import montel.engine.port.Clock;
import montel.engine.port.Message.FromWorker;
import montel.engine.port.Message.JobDone;
import montel.engine.port.Message.JobStatus;
import montel.engine.port.Message.OpenPicture;
import montel.engine.port.NativeBuffer;
import montel.kernel.Sampler;
import montel.perturbation.ExactSampler;
import montel.perturbation.Tiers;
import montel.render.Job;
import montel.render.JobRunner;
import montel.scene.Setup;
import org.jspecify.annotations.Nullable;

/** A picture in one worker: the jobs that it has there, and the sampler that they share. */
final class WorkerPicture {
  private final OpenPicture description;
  private final JobRunner runner;
  private final Clock clock;
  private final Throttle statusReports;
  private final Deque<NativeBuffer> buffers = new ArrayDeque<>();
  private @Nullable Setup setup;
  private @Nullable Sampler sampler;

  /** The first buffer's job, once the runner has begun it. */
  private @Nullable Job running;

  WorkerPicture(OpenPicture description, JobRunner runner, Clock clock) {
    this.description = description;
    this.runner = runner;
    this.clock = clock;
    statusReports = new Throttle(clock.now(), WorkerLoop.HEARTBEAT_MS);
  }

  int id() {
    return description.picture();
  }

  void addJob(NativeBuffer buffer) {
    buffers.add(buffer);
  }

  boolean canStep() {
    return !buffers.isEmpty() && (sampler == null || !sampler.isWaiting());
  }

  /** Null until its first step. */
  @Nullable Setup setup() {
    return setup;
  }

  /** The first step opens the sampler. Each later one works on a job for a few milliseconds. */
  void step(Tiers tiers, Consumer<FromWorker> send) {
    if (sampler == null) {
      open(tiers);
    } else {
      advance(sampler, send);
    }
  }

  /** Returns the runner, whose arrays can serve another picture. */
  JobRunner close() {
    if (sampler != null) {
      sampler.close();
    }
    return runner;
  }

  private void open(Tiers tiers) {
    setup =
        ScriptCache.setup(
            description.scene(), description.width(), description.height(), description.spanRows());

    sampler =
        description.exact()
            ? ExactSampler.of(setup)
            : tiers.sampler(setup, description.shortcuts());
  }

  private void advance(Sampler opened, Consumer<FromWorker> send) {
    Job job = running;
    if (job == null) {
      job = JobBuffers.unpackJob(buffers.element());
      runner.begin(job, opened);
      running = job;
    }
    if (opened.advance()) {
      running = null;
      NativeBuffer buffer = buffers.remove();
      JobBuffers.packSamples(buffer, runner.results(), job.size());
      send.accept(new JobDone(id(), buffer, opened.status()));
    } else if (statusReports.isDue(clock.now())) {
      send.accept(new JobStatus(id(), opened.status()));
    }
  }
}
