package montel.browser;

import montel.frame.Frame;
import montel.render.Rectangle;
import montel.script.Script;
import org.teavm.jso.core.JSArray;
import org.teavm.jso.core.JSString;
import org.teavm.jso.typedarrays.Int32Array;
import org.teavm.jso.typedarrays.Uint16Array;

/** Answers one call of the API's {@code render}. */
final class RenderCall implements RenderListener {
  private final Call call;
  private final Bag options;
  private Int32Array counts = new Int32Array(0);

  RenderCall(Call call, Bag options) {
    this.call = call;
    this.options = options;
  }

  /** The counts are copied out as they come, while the workers are busy with the rest. */
  @Override
  public void painted(Rendering rendering, Rectangle block) {
    Frame frame = rendering.frame();
    if (counts.getLength() == 0) {
      counts = new Int32Array(frame.whole().area());
    }
    if (!rendering.isSharp()) {
      Buffers.blit(frame.samples().counts, frame.width(), block, counts.getBuffer());
    }
  }

  @Override
  public void progressed(Rendering rendering) {
    Call.progress(options, rendering.progress());
  }

  @Override
  public void finished(Rendering rendering) {
    Frame frame = rendering.frame();
    JSArray<JSString> flagNames = new JSArray<>();
    for (Script.Flag flag : frame.setup().script().flags()) {
      flagNames.push(JSString.valueOf(flag.name()));
    }
    Uint16Array flags =
        flagNames.getLength() == 0
            ? new Uint16Array(counts.getLength())
            : new Uint16Array(Buffers.ofShorts(frame.samples().tags));
    call.resolve(
        Bag.create()
            .put("counts", counts)
            .put("flags", flags)
            .put("flagNames", flagNames)
            .put("image", rendering.image()));
    rendering.release();
  }

  @Override
  public void failed(Rendering rendering, String message) {
    call.reject(message);
  }
}
