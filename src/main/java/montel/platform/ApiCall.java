package montel.platform;

import java.util.function.Consumer;
import montel.base.InputException;
import org.teavm.jso.JSBody;
import org.teavm.jso.JSFunctor;
import org.teavm.jso.JSObject;

/** One call of an asynchronous method of the JavaScript API: its arguments and its promise. */
final class ApiCall {
  private final JsRecord call;

  @JSFunctor
  private interface Handler extends JSObject {
    void handle(JSObject call);
  }

  private ApiCall(JSObject call) {
    this.call = JsRecord.of(call);
  }

  /** A function that returns a promise. An InputException from the body rejects it. */
  static JSObject method(Consumer<ApiCall> body) {
    return promising(
        state -> {
          ApiCall call = new ApiCall(state);
          try {
            body.accept(call);
          } catch (InputException e) {
            call.reject(String.valueOf(e.getMessage()));
          }
        });
  }

  /** The arguments, under the names "0", "1" and so on. */
  JsRecord arguments() {
    return call.bag("args");
  }

  /** An argument that should be an object; an empty one if it is not. */
  JsRecord argument(int index) {
    return arguments().bag(String.valueOf(index));
  }

  void resolve(JSObject value) {
    settle(call, "resolve", value);
  }

  void reject(String message) {
    settle(call, "reject", error(message));
  }

  /**
   * When the options' signal aborts, or if it has, cancels the work and rejects with an AbortError.
   */
  void abortable(JsRecord options, Runnable cancel) {
    if (options.has("signal")) {
      listen(call, options.get("signal"), signal -> cancel.run());
    }
  }

  /** Tells the options' onProgress, if there is one, the share done. */
  static void progress(JsRecord options, double share) {
    if (options.has("onProgress")) {
      report(options.get("onProgress"), share);
    }
  }

  @JSBody(
      params = "handler",
      script =
          "return function() {"
              + "  var args = Array.from(arguments);"
              + "  return new Promise(function(resolve, reject) {"
              + "    handler({args: args, resolve: resolve, reject: reject});"
              + "  });"
              + "};")
  private static native JSObject promising(Handler handler);

  @JSBody(
      params = {"call", "way", "value"},
      script = "if (call.unlisten) call.unlisten(); call[way](value);")
  private static native void settle(JSObject call, String way, JSObject value);

  @JSBody(params = "message", script = "return new Error(message);")
  private static native JSObject error(String message);

  @JSBody(
      params = {"call", "signal", "cancel"},
      script =
          "var abort = function() {"
              + "  cancel(signal);"
              + "  call.reject(new DOMException('The work was aborted.', 'AbortError'));"
              + "};"
              + "call.unlisten = function() { signal.removeEventListener('abort', abort); };"
              + "if (signal.aborted) abort(); else signal.addEventListener('abort', abort, {once: true});")
  private static native void listen(JSObject call, JSObject signal, Handler cancel);

  /** The caller's own exception must not unwind through the engine. */
  @JSBody(
      params = {"listener", "share"},
      script = "try { listener(share); } catch (error) { reportError(error); }")
  private static native void report(JSObject listener, double share);
}
