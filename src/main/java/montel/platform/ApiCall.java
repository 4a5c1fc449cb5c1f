package montel.platform;

import java.util.function.Consumer;
import org.teavm.jso.JSBody;
import org.teavm.jso.JSObject;

/** One call of an asynchronous method of the JavaScript API: its arguments and its promise. */
final class ApiCall {
  /** How TeaVM starts the message of an exception that wraps one of JavaScript's. */
  private static final String FROM_JAVASCRIPT = "(JavaScript)";

  private final JsRecord call;

  private ApiCall(JSObject call) {
    this.call = JsRecord.of(call);
  }

  /** A function that returns a promise. An exception from the body rejects it. */
  static JSObject method(Consumer<ApiCall> body) {
    return promising(
        state -> {
          ApiCall call = new ApiCall(state);
          try {
            body.accept(call);
          } catch (RuntimeException e) {
            if (String.valueOf(e.getMessage()).startsWith(FROM_JAVASCRIPT)) {
              // JavaScript threw, as for an unreadable argument. The promise rejects with that.
              throw e;
            }
            call.reject(Platform.BUGS.explain(e));
          }
        });
  }

  /** Runs a later part of the call, and rejects the promise if it throws. */
  void attempt(Runnable part) {
    try {
      part.run();
    } catch (RuntimeException e) {
      reject(Platform.BUGS.explain(e));
    }
  }

  /** The arguments, under the names "0", "1" and so on. */
  JsRecord arguments() {
    return call.record("args");
  }

  /** An argument that should be an object; an empty one if it is not. */
  JsRecord argument(int index) {
    return arguments().record(String.valueOf(index));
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
  private static native JSObject promising(JsCallback handler);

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
              + "if (signal.aborted) abort(); else signal.addEventListener('abort', abort, {once: true});"
              + "call.unlisten = function() { signal.removeEventListener('abort', abort); };")
  private static native void listen(JSObject call, JSObject signal, JsCallback cancel);

  /** The caller's own exception must not unwind through the engine. */
  @JSBody(
      params = {"listener", "share"},
      script = "try { listener(share); } catch (error) { reportError(error); }")
  private static native void report(JSObject listener, double share);
}
