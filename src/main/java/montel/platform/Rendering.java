package montel.platform;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import montel.colour.Legend;
import montel.colour.SampleStatistics;
import montel.render.Job;
import montel.render.ProgressiveRender;
import montel.render.Rectangle;
import montel.render.RenderRequest;
import montel.render.SampleBuffer;
import montel.scene.Scene;
import montel.scene.Setup;
import org.teavm.jso.canvas.ImageData;
import org.teavm.jso.typedarrays.ArrayBuffer;

/** One picture on its way through the workers, and afterwards the handle to recolour it. */
public final class Rendering {
  /** A picture that kills more workers than this is at fault itself. */
  private static final int LOSSES_PER_WORKER = 3;

  private final int id;
  private final JsRecord description;
  private final ProgressiveRender drawing;
  private final ImageData image;
  private final RenderListener listener;
  private final List<WorkerLink> workers;
  private final Consumer<Rendering> activate;
  private final List<Ticket> tickets = new ArrayList<>();
  private String status = "";
  private double reported;
  private int losses;
  private boolean over;

  /** A job that a worker has; each worker answers a rendering's jobs in order. */
  private record Ticket(WorkerLink worker, Job job) {}

  Rendering(
      int id,
      RenderRequest request,
      Setup setup,
      RenderListener listener,
      List<WorkerLink> workers,
      Consumer<Rendering> activate) {
    this.id = id;
    this.listener = listener;
    this.workers = workers;
    this.activate = activate;
    drawing = new ProgressiveRender(request, setup, workers.size(), TimeSlicer::now, this::painted);
    image = new ImageData(request.width(), request.height());
    description =
        JsRecord.create()
            .put("scene", JsRecord.of(request.scene()))
            .putNumber("width", request.width())
            .putNumber("height", request.height())
            .putNumber("spanRows", request.spanRows())
            .putTruth("shortcuts", request.shortcuts());
  }

  /** The picture so far; pixels that are not painted yet are transparent. */
  public ImageData image() {
    return image;
  }

  /** The image's pixels, each an int whose bytes from the lowest are red, green, blue and alpha. */
  public int[] pixels() {
    return drawing.pixels();
  }

  public SampleBuffer frame() {
    return drawing.frame();
  }

  public SampleStatistics survey() {
    return drawing.survey();
  }

  public List<Legend> legends() {
    return drawing.legends();
  }

  /** From 0 to 1, which it reaches before antialiasing starts. */
  public double progress() {
    return drawing.progress();
  }

  /** Whether every pixel is computed and painted, antialiasing apart. */
  public boolean isSharp() {
    return drawing.isSharp();
  }

  /** Whether it has finished, failed or been cancelled. */
  public boolean isOver() {
    return over;
  }

  /** What the workers say of their work, such as why it is slow; usually nothing. */
  public String status() {
    return status;
  }

  /** Stops the work at once. What is there stays, and can be recoloured or reused. */
  public void cancel() {
    drawing.stop();
    end();
  }

  /**
   * Paints the picture again in a scene's colours, without iterating, at any stage. The listener
   * hears of the blocks. Throws InputException if a colouring key is bad.
   */
  public void recolour(Scene scene) {
    drawing.recolour(scene);
    activate.accept(this);
  }

  /**
   * Cancels, and lets the next picture of this size have the arrays. Only the image may be used
   * afterwards, so no unfinished request may have this frame as its previous one.
   */
  public void release() {
    drawing.release();
    end();
  }

  int id() {
    return id;
  }

  /** Does a little work. Returns false if there is none until a worker answers. */
  boolean step() {
    boolean worked = drawing.step();
    if (!over) {
      dispatch();
      if (drawing.progress() != reported) {
        reported = drawing.progress();
        listener.progressed(this);
      }
    }
    if (!over && drawing.isFinished()) {
      end();
      listener.finished(this);
    }
    return worked;
  }

  /** A second job waits at each worker to hide the round trip, but the last few go singly. */
  private void dispatch() {
    for (int depth = 0; depth < 2; depth++) {
      for (WorkerLink worker : workers) {
        boolean wanted =
            held(worker) == depth && (depth == 0 || drawing.waiting() >= 2 * workers.size() - 1);
        Job job = wanted ? drawing.take() : null;
        if (job != null) {
          tickets.add(new Ticket(worker, job));
          worker.ask(message("job").put("picture", description).put("data", JobBuffers.pack(job)));
        }
      }
    }
  }

  private int held(WorkerLink worker) {
    int held = 0;
    for (Ticket ticket : tickets) {
      held += ticket.worker == worker ? 1 : 0;
    }
    return held;
  }

  void receive(WorkerLink worker, JsRecord message) {
    if (over) {
      return;
    }
    if (message.has("error")) {
      fail(message.text("error"));
      return;
    }
    for (int i = 0; i < tickets.size() && message.has("data"); i++) {
      if (tickets.get(i).worker == worker) {
        Job job = tickets.remove(i).job;
        dispatch();
        drawing.complete(job, JobBuffers.unpack((ArrayBuffer) message.get("data"), job.size()));
        break;
      }
    }
    if (!status.equals(message.text("status"))) {
      status = message.text("status");
      listener.progressed(this);
    }
  }

  boolean awaits(WorkerLink worker) {
    return held(worker) > 0;
  }

  /** The worker has died, and another will take its place: its jobs are handed out again. */
  void lose(WorkerLink worker, String cause) {
    if (awaits(worker) && ++losses > LOSSES_PER_WORKER * workers.size()) {
      fail("The picture could not be computed: " + cause);
    }
    for (int i = tickets.size() - 1; i >= 0; i--) {
      if (tickets.get(i).worker == worker) {
        drawing.giveBack(tickets.remove(i).job);
      }
    }
  }

  void fail(String message) {
    if (!over) {
      cancel();
      listener.failed(this, message);
    }
  }

  private void end() {
    if (!over) {
      over = true;
      tickets.clear();
      for (WorkerLink worker : workers) {
        worker.ask(message("drop"));
      }
    }
  }

  private JsRecord message(String kind) {
    return JsRecord.create().putText("kind", kind).putNumber("id", id);
  }

  private void painted(Rectangle block) {
    Buffers.blit(drawing.pixels(), frame().width(), block, image.getData().getBuffer());
    listener.painted(this, block);
  }
}
