package montel.ui.pane.picture;

import java.util.function.Consumer;
import montel.base.InputException;
import montel.engine.Engine;
import montel.engine.RenderListener;
import montel.engine.Rendering;
import montel.render.RenderRequest;
import montel.ui.state.Keyframes;
import org.jspecify.annotations.Nullable;

/** A keyframe's picture, as the engine draws it. */
final class KeyframeRendering implements Keyframes.KeyframePicture, RenderListener {
  private @Nullable Rendering rendering;
  private final Consumer<Rendering> show;
  private final Runnable onFinished;

  KeyframeRendering(
      Engine engine, RenderRequest request, Consumer<Rendering> show, Runnable onFinished) {
    this.show = show;
    this.onFinished = onFinished;
    try {
      rendering = engine.render(request, this);
    } catch (InputException pastLimit) {
      // A view to come may lie past the limit of depth, where the zoom itself will stop.
      rendering = null;
    }
  }

  @Override
  public double progress() {
    return rendering == null ? 0 : rendering.progress();
  }

  @Override
  public void show() {
    if (rendering != null) {
      show.accept(rendering);
    }
  }

  @Override
  public void cancel() {
    if (rendering != null) {
      rendering.release();
    }
  }

  @Override
  public void finished(Rendering source) {
    source.release();
    onFinished.run();
  }

  @Override
  public void failed(Rendering source, String message) {
    // The full picture that follows will fail in the same way, and say why.
  }
}
