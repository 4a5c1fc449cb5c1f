package montel.ui.pane.picture;

import java.util.function.Consumer;
import montel.engine.Engine;
import montel.engine.RenderListener;
import montel.engine.Rendering;
import montel.render.RenderRequest;
import montel.ui.state.Keyframes;

/** A keyframe's picture, as the engine draws it. */
final class KeyframeRendering implements Keyframes.KeyframePicture, RenderListener {
  private final Rendering rendering;
  private final Consumer<Rendering> show;
  private final Runnable onFinished;

  KeyframeRendering(
      Engine engine, RenderRequest request, Consumer<Rendering> show, Runnable onFinished) {
    this.show = show;
    this.onFinished = onFinished;
    rendering = engine.render(request, this);
  }

  @Override
  public double progress() {
    return rendering.progress();
  }

  @Override
  public void show() {
    show.accept(rendering);
  }

  @Override
  public void cancel() {
    rendering.release();
  }

  @Override
  public void finished(Rendering source) {
    rendering.release();
    onFinished.run();
  }

  @Override
  public void failed(Rendering source, String message) {
    // The full picture that follows will fail in the same way, and say why.
  }
}
