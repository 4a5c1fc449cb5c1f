package montel;

import montel.platform.Api;
import montel.platform.JsCallback;
import montel.platform.LinearMemory;
import montel.platform.Platform;
import montel.ui.Page;
import org.teavm.jso.JSExport;
import org.teavm.jso.JSObject;

/** The WebAssembly module's exports, which the shims in {@code webapp/} call. */
public final class Montel {
  private Montel() {}

  /** Called first, with the memory, malloc and free, and a function that starts a worker. */
  @JSExport
  public static void attach(JSObject runtime) {
    LinearMemory.INSTANCE.attach(runtime);
  }

  /** Runs the page. */
  @JSExport
  public static void startPage() {
    Page.start();
  }

  /** Makes this thread a worker, and returns the function that takes its messages. */
  @JSExport
  public static JsCallback startWorker() {
    return Platform.startWorker();
  }

  /** The API's {@code createEngine}. */
  @JSExport
  public static JSObject engineFactory() {
    return Api.factory();
  }
}
