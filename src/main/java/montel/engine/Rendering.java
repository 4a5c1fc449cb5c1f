package montel.engine;

import java.util.List;
import java.util.function.Consumer;
import montel.colour.Legend;
import montel.engine.port.Message.JobDone;
import montel.engine.port.NativeBuffer;
import montel.engine.port.Ports;
import montel.perturbation.PrecisionPolicy;
import montel.render.ProgressiveRender;
import montel.render.Rectangle;
import montel.render.RenderRequest;
import montel.render.SampleBuffer;
import montel.scene.Scene;
import montel.scene.Setup;

/** One picture while the workers compute it, and afterwards the handle to read or recolour it. */
public final class Rendering {
  private final ProgressiveRender render;
  private final Dispatcher dispatcher;
  private final NativeBuffer image;
  private final RenderListener listener;
  private final Consumer<Rendering> activate;
  private final Consumer<Rendering> beforeEnd;
  private final Setup setup;
  private String status = "";
  private double reportedProgress;
  private int reportedLimit;
  private boolean over;

  /**
   * @param activate asks the scheduler to call {@link #step} again
   * @param beforeEnd tells it that the workers are about to drop the picture
   */
  Rendering(
      RenderRequest request,
      Setup setup,
      RenderListener listener,
      Ports ports,
      Dispatcher dispatcher,
      Consumer<Rendering> activate,
      Consumer<Rendering> beforeEnd) {
    this.beforeEnd = beforeEnd;
    this.listener = listener;
    this.dispatcher = dispatcher;
    this.activate = activate;
    this.setup = setup;
    render =
        new ProgressiveRender(
            request, setup, dispatcher.workerCount(), ports.clock()::now, this::painted);
    image = ports.transport().allocate(Integer.BYTES * request.width() * request.height());
  }

  /** Each is an int whose bytes from the lowest are red, green, blue and alpha; 0 until painted. */
  public int[] pixels() {
    return render.pixels();
  }

  /** A copy of the pixels that the platform can show, kept up to date. */
  public NativeBuffer image() {
    return image;
  }

  public SampleBuffer sampleBuffer() {
    return render.sampleBuffer();
  }

  public List<Legend> legends() {
    return render.legends();
  }

  /** From 0 to 1, which it reaches before antialiasing starts. */
  public double progress() {
    return render.progress();
  }

  /** Whether every pixel is computed and painted, antialiasing apart. */
  public boolean isSharp() {
    return render.isSharp();
  }

  /** The iteration limit. An automatic one may change until it is settled. */
  public int limit() {
    return sampleBuffer().limit();
  }

  /** Whether the limit is above the scene's first. */
  public boolean hasLimitRisen() {
    return limit() > setup.iterations();
  }

  public boolean isLimitSettled() {
    return render.isLimitSettled();
  }

  /** The share of the pixels that neither finished nor were shown to be interior. */
  public double undecidedShare() {
    return render.undecidedShare();
  }

  /** What the workers say of their work, such as why it is slow; usually nothing. */
  public String status() {
    return status;
  }

  /** Stops the work at once. What is there stays, and can be recoloured or reused. */
  public void cancel() {
    render.stop();
    end();
  }

  /**
   * Paints the picture again in a scene's colours, without iterating, at any stage. The listener is
   * told of each block. Throws InputException if a colouring key is bad.
   */
  public void recolour(Scene scene) {
    render.recolour(scene);
    activate.accept(this);
  }

  /**
   * Cancels, and lets the next picture of this size have the arrays. Only the image may be used
   * afterwards, so no unfinished request may have this sample buffer as its previous one.
   */
  public void release() {
    render.release();
    end();
  }

  int id() {
    return dispatcher.picture();
  }

  /** Whether it has finished, failed or been cancelled. */
  boolean isOver() {
    return over;
  }

  /** Does a little work. Returns false if there is none until a worker answers. */
  boolean step() {
    boolean worked = render.step();
    if (!over) {
      dispatcher.dispatch(render);
      if (render.progress() != reportedProgress || limit() != reportedLimit) {
        reportedLimit = limit();
        reportedProgress = render.progress();
        listener.progressed(this);
      }
    }
    if (!over && render.isFinished()) {
      end();
      listener.finished(this);
    }
    return worked;
  }

  void complete(WorkerLink worker, JobDone done) {
    dispatcher.complete(worker, done.buffer(), render);
    setStatus(done.status());
  }

  void setStatus(String text) {
    if (!status.equals(text)) {
      status = text;
      listener.progressed(this);
    }
  }

  /** A shallow picture compiles the perturbed kernel too, for its glitches. */
  boolean mayUseKernelsOf(Rendering other) {
    return setup.program().equals(other.setup.program())
        && setup.measure() == other.setup.measure()
        && (isDeep() || !other.isDeep());
  }

  private boolean isDeep() {
    return !PrecisionPolicy.triesDoubles(setup.grid());
  }

  boolean uses(WorkerLink worker) {
    return !over && dispatcher.uses(worker);
  }

  boolean hasSpareWorker() {
    return dispatcher.workerCount() > 1;
  }

  void retire(WorkerLink worker) {
    dispatcher.retire(worker);
  }

  int patience(WorkerLink worker) {
    return dispatcher.patience(worker);
  }

  /** A lost worker's jobs are handed out again. */
  void recover(WorkerLink worker, WorkerLoss loss) {
    if (!dispatcher.recover(worker, loss, render)) {
      fail("The picture could not be computed: " + loss.cause());
    }
  }

  void fail(String message) {
    if (!over) {
      cancel();
      listener.failed(this, message);
    }
  }

  private void end() {
    over = true;
    beforeEnd.accept(this);
    dispatcher.close();
  }

  private void painted(Rectangle block) {
    image.writeBlock(render.pixels(), sampleBuffer().width(), block);
    listener.painted(this, block);
  }
}
