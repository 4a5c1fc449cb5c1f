package montel.platform;

import montel.engine.RenderListener;
import montel.engine.Rendering;
import montel.render.Rectangle;
import montel.render.SampleBuffer;
import montel.script.Script;
import org.teavm.jso.core.JSArray;
import org.teavm.jso.core.JSString;
import org.teavm.jso.typedarrays.Int32Array;
import org.teavm.jso.typedarrays.Uint16Array;

/** Answers one call of the API's {@code render}. */
final class RenderCall implements RenderListener {
  private final ApiCall call;
  private final JsRecord options;
  private Int32Array counts = new Int32Array(0);

  RenderCall(ApiCall call, JsRecord options) {
    this.call = call;
    this.options = options;
  }

  /** The counts are copied out as they come, while the workers are busy with the rest. */
  @Override
  public void painted(Rendering rendering, Rectangle block) {
    SampleBuffer buffer = rendering.sampleBuffer();
    if (counts.getLength() == 0) {
      counts = new Int32Array(buffer.whole().area());
    }
    if (!rendering.isSharp()) {
      Buffers.blit(buffer.samples().counts, buffer.width(), block, counts.getBuffer());
    }
  }

  @Override
  public void progressed(Rendering rendering) {
    ApiCall.progress(options, rendering.progress());
  }

  @Override
  public void finished(Rendering rendering) {
    call.attempt(() -> call.resolve(result(rendering)));
    rendering.release();
  }

  @Override
  public void failed(Rendering rendering, String message) {
    call.reject(message);
  }

  private JsRecord result(Rendering rendering) {
    SampleBuffer buffer = rendering.sampleBuffer();
    JSArray<JSString> flagNames = new JSArray<>();
    for (Script.Flag flag : buffer.setup().script().flags()) {
      flagNames.push(JSString.valueOf(flag.name()));
    }
    Uint16Array flags =
        flagNames.getLength() == 0
            ? new Uint16Array(counts.getLength())
            : new Uint16Array(Buffers.ofShorts(buffer.samples().tags));
    return JsRecord.create()
        .put("counts", counts)
        .put("flags", flags)
        .put("flagNames", flagNames)
        .putNumber("iterations", rendering.limit())
        .put("image", Platform.imageData(rendering));
  }
}
