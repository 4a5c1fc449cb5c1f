package montel.platform;

import montel.engine.Engine;
import montel.engine.Rendering;
import montel.engine.WorkerLoop;
import montel.engine.port.BugLog;
import montel.engine.port.Ports;
import org.teavm.jso.JSBody;
import org.teavm.jso.canvas.ImageData;
import org.teavm.jso.typedarrays.ArrayBuffer;

/** Puts the engine together on JavaScript's side of its ports. */
public final class Platform {
  static final BugLog BUGS = Platform::logError;

  private Platform() {}

  /** An engine with one worker for each core. */
  public static Engine createEngine() {
    return createEngine(Math.min(Engine.MAX_WORKERS, cores()));
  }

  static Engine createEngine(int workers) {
    return new Engine(
        new Ports(JsClock.INSTANCE, new JsTransport(), new JsCompressor(), BUGS), workers);
  }

  /** Makes this thread a worker, and returns the function that takes its messages. */
  public static JsCallback startWorker() {
    WorkerLoop loop =
        new WorkerLoop(
            JsClock.INSTANCE,
            LinearMemory.INSTANCE,
            new JsTransport()::allocate,
            JsTransport::sendToMainThread);
    return data -> loop.receive(MessageCodec.readToWorker(JsRecord.of(data)));
  }

  /** A picture's image, for a canvas. It is a view, not a copy. */
  public static ImageData imageData(Rendering rendering) {
    return imageData(JsBuffer.unwrap(rendering.image()), rendering.sampleBuffer().width());
  }

  @JSBody(
      params = {"pixels", "width"},
      script = "return new ImageData(new Uint8ClampedArray(pixels), width);")
  static native ImageData imageData(ArrayBuffer pixels, int width);

  @JSBody(params = "description", script = "console.error('A bug in Montel: ' + description);")
  private static native void logError(String description);

  @JSBody(script = "return navigator.hardwareConcurrency || 2;")
  private static native int cores();
}
