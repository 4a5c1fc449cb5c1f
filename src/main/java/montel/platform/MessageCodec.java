package montel.platform;

import montel.engine.port.Message.AskReference;
import montel.engine.port.Message.Bug;
import montel.engine.port.Message.ClosePicture;
import montel.engine.port.Message.Compiling;
import montel.engine.port.Message.FromWorker;
import montel.engine.port.Message.Heartbeat;
import montel.engine.port.Message.InputError;
import montel.engine.port.Message.JobDone;
import montel.engine.port.Message.JobStatus;
import montel.engine.port.Message.MemoryHeld;
import montel.engine.port.Message.OpenPicture;
import montel.engine.port.Message.PictureClosed;
import montel.engine.port.Message.Ready;
import montel.engine.port.Message.ReferenceSent;
import montel.engine.port.Message.RunJob;
import montel.engine.port.Message.RunTask;
import montel.engine.port.Message.SendReference;
import montel.engine.port.Message.TakeReference;
import montel.engine.port.Message.TaskDone;
import montel.engine.port.Message.TaskProgress;
import montel.engine.port.Message.ToWorker;
import montel.engine.port.NativeBuffer;
import montel.scene.Scene;
import org.teavm.jso.typedarrays.ArrayBuffer;

/**
 * The engine's messages as plain JavaScript objects. "kind" names the message, and "data" is the
 * buffer to transfer. Both ends are always of one release, so the form is free to change.
 */
final class MessageCodec {
  private MessageCodec() {}

  static JsRecord write(ToWorker message) {
    if (message instanceof RunJob job) {
      return about("job", job.picture()).put("data", JsBuffer.unwrap(job.buffer()));
    } else if (message instanceof OpenPicture open) {
      return about("open", open.picture())
          .put("scene", JsRecord.of(open.scene()))
          .putNumber("width", open.width())
          .putNumber("height", open.height())
          .putNumber("spanRows", open.spanRows())
          .putTruth("shortcuts", open.shortcuts())
          .putTruth("exact", open.exact());
    } else if (message instanceof ClosePicture close) {
      return about("close", close.picture());
    } else if (message instanceof SendReference send) {
      return packet("sendReference", send.buffer())
          .putNumber("ticket", send.ticket())
          .putText("text", send.key());
    } else if (message instanceof TakeReference take) {
      return packet("takeReference", take.buffer())
          .putTruth("filled", take.isFilled())
          .putText("text", take.key());
    } else if (message instanceof RunTask task) {
      return kind("task")
          .putText("name", task.name())
          .put("scene", JsRecord.of(task.scene()))
          .put("arguments", JsRecord.of(task.arguments()));
    }
    throw new IllegalArgumentException("A message to a worker has no encoding");
  }

  static ToWorker readToWorker(JsRecord data) {
    return switch (data.text("kind")) {
      case "job" -> new RunJob(data.whole("picture"), buffer(data));
      case "open" ->
          new OpenPicture(
              data.whole("picture"),
              scene(data, "scene"),
              data.whole("width"),
              data.whole("height"),
              data.whole("spanRows"),
              data.truth("shortcuts"),
              data.truth("exact"));
      case "close" -> new ClosePicture(data.whole("picture"));
      case "sendReference" ->
          new SendReference(data.whole("ticket"), data.text("text"), buffer(data));
      case "takeReference" ->
          new TakeReference(data.text("text"), data.truth("filled"), buffer(data));
      case "task" -> new RunTask(data.text("name"), scene(data, "scene"), scene(data, "arguments"));
      default -> throw new IllegalArgumentException("Unknown message: " + data.text("kind"));
    };
  }

  static JsRecord write(FromWorker message) {
    if (message instanceof JobDone done) {
      return about("jobDone", done.picture())
          .put("data", JsBuffer.unwrap(done.buffer()))
          .putText("text", done.status());
    } else if (message instanceof JobStatus status) {
      return about("jobStatus", status.picture()).putText("text", status.status());
    } else if (message instanceof AskReference ask) {
      return packet("askReference", ask.buffer()).putText("text", ask.key());
    } else if (message instanceof ReferenceSent sent) {
      return packet("referenceSent", sent.buffer())
          .putNumber("ticket", sent.ticket())
          .putTruth("filled", sent.isFilled());
    } else if (message instanceof MemoryHeld held) {
      return kind("memoryHeld").putNumber("megabytes", held.megabytes());
    } else if (message instanceof PictureClosed closed) {
      return about("closed", closed.picture());
    } else if (message instanceof Ready) {
      return kind("ready");
    } else if (message instanceof Compiling) {
      return kind("compiling");
    } else if (message instanceof Heartbeat) {
      return kind("heartbeat");
    } else if (message instanceof TaskProgress progress) {
      return kind("taskProgress").putNumber("share", progress.share());
    } else if (message instanceof TaskDone done) {
      return kind("taskDone").putText("text", done.text()).put("data", Buffers.of(done.numbers()));
    } else if (message instanceof InputError error) {
      return about("inputError", error.picture()).putText("text", error.advice());
    } else if (message instanceof Bug bug) {
      return about("bug", bug.picture()).putText("text", bug.description());
    }
    throw new IllegalArgumentException("A message from a worker has no encoding");
  }

  static FromWorker readFromWorker(JsRecord data) {
    return switch (data.text("kind")) {
      case "jobDone" -> new JobDone(data.whole("picture"), buffer(data), data.text("text"));
      case "jobStatus" -> new JobStatus(data.whole("picture"), data.text("text"));
      case "askReference" -> new AskReference(data.text("text"), buffer(data));
      case "referenceSent" ->
          new ReferenceSent(data.whole("ticket"), data.truth("filled"), buffer(data));
      case "memoryHeld" -> new MemoryHeld(data.whole("megabytes"));
      case "closed" -> new PictureClosed(data.whole("picture"));
      case "ready" -> new Ready();
      case "compiling" -> new Compiling();
      case "heartbeat" -> new Heartbeat();
      case "taskProgress" -> new TaskProgress(data.number("share"));
      case "taskDone" ->
          new TaskDone(data.text("text"), Buffers.doubles((ArrayBuffer) data.get("data")));
      case "inputError" -> new InputError(data.whole("picture"), data.text("text"));
      case "bug" -> new Bug(data.whole("picture"), data.text("text"));
      default -> throw new IllegalArgumentException("Unknown message: " + data.text("kind"));
    };
  }

  private static JsRecord kind(String kind) {
    return JsRecord.create().putText("kind", kind);
  }

  private static JsRecord about(String kind, int picture) {
    return kind(kind).putNumber("picture", picture);
  }

  private static JsRecord packet(String kind, NativeBuffer buffer) {
    return kind(kind).put("data", JsBuffer.unwrap(buffer));
  }

  private static NativeBuffer buffer(JsRecord data) {
    return new JsBuffer((ArrayBuffer) data.get("data"));
  }

  private static Scene scene(JsRecord data, String name) {
    return data.record(name).toScene();
  }
}
