package montel.platform;

import java.util.function.BiConsumer;
import org.jspecify.annotations.Nullable;
import org.teavm.jso.JSBody;
import org.teavm.jso.JSFunctor;
import org.teavm.jso.JSObject;

/** The main thread's end of one worker, which starts when first needed and again after a stop. */
final class WorkerLink {
  private final BiConsumer<WorkerLink, JsRecord> onMessage;
  private final BiConsumer<WorkerLink, String> onDeath;
  private @Nullable JSObject worker;
  private int silence;
  private boolean ready;

  @JSFunctor
  private interface Handler extends JSObject {
    void handle(JSObject value);
  }

  WorkerLink(BiConsumer<WorkerLink, JsRecord> onMessage, BiConsumer<WorkerLink, String> onDeath) {
    this.onMessage = onMessage;
    this.onDeath = onDeath;
  }

  /** Sends a message, handing over its "data" buffer if it has one. */
  void ask(JsRecord message) {
    post(start(), message);
  }

  JSObject start() {
    if (worker == null) {
      worker = spawn(LinearMemory.INSTANCE.runtime(), this::receive, this::crash);
      silence = 0;
      ready = false;
    }
    return worker;
  }

  boolean isReady() {
    return ready;
  }

  void stop() {
    if (worker != null) {
      terminate(worker);
      worker = null;
    }
  }

  /** Counts one more tick without a message, and returns how many there have been in a row. */
  int tick(boolean awaited) {
    silence = awaited && ready ? silence + 1 : 0;
    return silence;
  }

  void die(String cause) {
    stop();
    onDeath.accept(this, cause);
  }

  private void receive(JSObject data) {
    silence = 0;
    ready = true;
    onMessage.accept(this, JsRecord.of(data));
  }

  private void crash(JSObject event) {
    JsRecord error = JsRecord.of(event);
    die(error.has("message") ? error.text("message") : "a worker could not be started.");
  }

  @JSBody(
      params = {"runtime", "receive", "crash"},
      script =
          "var worker = runtime.spawn();"
              + "worker.onmessage = function(event) { receive(event.data); };"
              + "worker.onerror = function(event) { event.preventDefault(); crash(event); };"
              + "return worker;")
  private static native JSObject spawn(JSObject runtime, Handler receive, Handler crash);

  @JSBody(
      params = {"target", "message"},
      script = "target.postMessage(message, message.data ? [message.data] : []);")
  static native void post(JSObject target, JSObject message);

  @JSBody(
      params = "worker",
      script = "worker.onmessage = worker.onerror = null; worker.terminate();")
  private static native void terminate(JSObject worker);
}
