package montel.platform;

import java.util.function.Consumer;
import montel.engine.port.Message.FromWorker;
import montel.engine.port.Message.ToWorker;
import montel.engine.port.NativeBuffer;
import montel.engine.port.Transport;
import org.teavm.jso.JSBody;
import org.teavm.jso.JSObject;
import org.teavm.jso.typedarrays.ArrayBuffer;

/** Web Workers, with postMessage between them. A message's buffer is transferred, not copied. */
final class JsTransport implements Transport {
  @Override
  public Connection startWorker(Consumer<FromWorker> onMessage, Consumer<String> onCrash) {
    JSObject worker =
        spawn(
            LinearMemory.INSTANCE.runtime(),
            data -> onMessage.accept(MessageCodec.readFromWorker(JsRecord.of(data))),
            event -> onCrash.accept(cause(JsRecord.of(event))));
    return new Connection() {
      @Override
      public void send(ToWorker message) {
        post(worker, MessageCodec.write(message));
      }

      @Override
      public void terminate() {
        terminateWorker(worker);
      }
    };
  }

  @Override
  public NativeBuffer allocate(int bytes) {
    return new JsBuffer(new ArrayBuffer(bytes));
  }

  static void sendToMainThread(FromWorker message) {
    post(workerScope(), MessageCodec.write(message));
  }

  /** An error event has a message if code threw or trapped, and none if a script did not load. */
  private static String cause(JsRecord event) {
    if (!event.has("message")) {
      return "a worker could not be started.";
    }
    Platform.BUGS.record(event.text("message"));
    return event.text("message");
  }

  @JSBody(
      params = {"runtime", "receive", "crash"},
      script =
          "var worker = runtime.spawn();"
              + "worker.onmessage = function(event) { receive(event.data); };"
              + "worker.onerror = function(event) { event.preventDefault(); crash(event); };"
              + "return worker;")
  private static native JSObject spawn(JSObject runtime, JsCallback receive, JsCallback crash);

  @JSBody(
      params = {"target", "message"},
      script = "target.postMessage(message, message.data ? [message.data] : []);")
  private static native void post(JSObject target, JSObject message);

  @JSBody(
      params = "worker",
      script = "worker.onmessage = worker.onerror = null; worker.terminate();")
  private static native void terminateWorker(JSObject worker);

  @JSBody(script = "return self;")
  private static native JSObject workerScope();
}
