package montel.platform;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import montel.base.InputException;
import montel.kernel.Sampler;
import montel.render.Job;
import montel.render.JobRunner;
import montel.scene.Grid;
import montel.scene.Scene;
import montel.scene.Setup;
import org.jspecify.annotations.Nullable;
import org.teavm.jso.JSBody;
import org.teavm.jso.JSObject;
import org.teavm.jso.typedarrays.ArrayBuffer;

/**
 * A worker's side. It works on its pictures in turn, in slices, so that a long one neither holds up
 * another nor delays its own cancelling.
 */
public final class WorkerMain {
  private static final double REPORT_MS = 200;

  private final Samplers samplers = new Samplers();
  private final List<Picture> pictures = new ArrayList<>();
  private final Deque<JobRunner> spareRunners = new ArrayDeque<>();
  private final TimeSlicer turns = new TimeSlicer(this::step);
  private double lastReport;

  /** A job, and the buffer that its answer goes back in. */
  private record Order(Job job, ArrayBuffer parcel) {}

  /** One rendering's jobs, and what they share. */
  private static final class Picture {
    private final int id;
    private final Sampler sampler;
    private final boolean fill;
    private final Deque<Order> orders = new ArrayDeque<>();
    private final JobRunner runner;
    private boolean begun;
    private double lastReport = TimeSlicer.now();

    Picture(int id, Sampler sampler, boolean fill, JobRunner runner) {
      this.runner = runner;
      this.id = id;
      this.sampler = sampler;
      this.fill = fill;
    }
  }

  public WorkerMain() {
    send(JsRecord.create().putTruth("ready", true));
  }

  public void receive(JSObject data) {
    JsRecord message = JsRecord.of(data);
    try {
      switch (message.text("kind")) {
        case "job" -> accept(message);
        case "task" -> perform(message);
        default -> drop(message.whole("id"));
      }
    } catch (InputException e) {
      send(
          JsRecord.create()
              .putNumber("id", message.whole("id"))
              .putText("error", String.valueOf(e.getMessage())));
    }
  }

  private void accept(JsRecord message) {
    Picture picture = find(message.whole("id"));
    if (picture == null) {
      picture = open(message.whole("id"), message.bag("picture"));
      pictures.add(0, picture);
    }
    ArrayBuffer parcel = (ArrayBuffer) message.get("data");
    picture.orders.add(new Order(JobBuffers.job(parcel), parcel));
    turns.wake();
  }

  private Picture open(int id, JsRecord description) {
    Scene scene = description.bag("scene").toScene();
    Grid grid =
        Grid.of(
            scene,
            description.whole("width"),
            description.whole("height"),
            description.whole("spanRows"));
    Setup setup = Setup.of(scene, ScriptCache.of(scene), grid);
    boolean shortcuts = description.truth("shortcuts");
    return new Picture(
        id,
        samplers.open(setup, shortcuts),
        shortcuts && samplers.allowsFill(setup),
        spareRunners.isEmpty() ? new JobRunner() : spareRunners.pop());
  }

  private @Nullable Picture find(int id) {
    for (Picture picture : pictures) {
      if (picture.id == id) {
        return picture;
      }
    }
    return null;
  }

  private void drop(int id) {
    Picture picture = find(id);
    if (picture != null) {
      pictures.remove(picture);
      picture.sampler.close();
      spareRunners.push(picture.runner);
    }
  }

  private boolean step() {
    for (Picture picture : pictures) {
      if (!picture.orders.isEmpty()) {
        pictures.remove(picture);
        pictures.add(picture);
        advance(picture);
        return true;
      }
    }
    return false;
  }

  private void advance(Picture picture) {
    Order order = picture.orders.element();
    if (!picture.begun) {
      picture.runner.begin(order.job, picture.fill);
    }
    boolean done = picture.runner.advance(picture.sampler);
    picture.begun = !done;
    if (done || TimeSlicer.now() - picture.lastReport > REPORT_MS) {
      picture.lastReport = TimeSlicer.now();
      JsRecord message =
          JsRecord.create().putNumber("id", picture.id).putText("status", picture.sampler.status());
      if (done) {
        picture.orders.remove();
        JobBuffers.answer(order.parcel, picture.runner.results(), order.job.size());
        message.put("data", order.parcel);
      }
      send(message);
    }
  }

  private void perform(JsRecord message) {
    Scene scene = message.bag("scene").toScene();
    Scene arguments = message.bag("arguments").toScene();
    send(Tasks.perform(message.text("name"), scene, arguments, this::reportProgress).write());
  }

  private void reportProgress(double share) {
    if (TimeSlicer.now() - lastReport > REPORT_MS) {
      lastReport = TimeSlicer.now();
      send(JsRecord.create().putNumber("progress", share));
    }
  }

  private static void send(JsRecord message) {
    WorkerLink.post(scope(), message);
  }

  @JSBody(script = "return self;")
  private static native JSObject scope();
}
