package montel;

import montel.platform.Api;
import montel.platform.LinearMemory;
import montel.platform.WorkerMain;
import montel.ui.Page;
import org.teavm.jso.JSExport;
import org.teavm.jso.JSFunctor;
import org.teavm.jso.JSObject;

/** The WebAssembly module's exports, which the shims in {@code webapp/} call. */
public final class Montel {
  /** Takes a worker's messages. */
  @JSFunctor
  public interface Receiver extends JSObject {
    void receive(JSObject message);
  }

  private Montel() {}

  /** Comes first, with what only the loader knows. */
  @JSExport
  public static void attach(JSObject runtime) {
    LinearMemory.INSTANCE.attach(runtime);
  }

  /** Runs the page. */
  @JSExport
  public static void startPage() {
    Page.start();
  }

  /** Makes this thread a worker. */
  @JSExport
  public static Receiver startWorker() {
    return new WorkerMain()::receive;
  }

  /** The API's {@code createEngine}. */
  @JSExport
  public static JSObject engineFactory() {
    return Api.factory();
  }
}
