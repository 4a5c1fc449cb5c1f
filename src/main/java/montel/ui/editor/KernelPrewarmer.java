package montel.ui.editor;

import montel.engine.Engine;
import montel.engine.RenderListener;
import montel.engine.Rendering;
import montel.render.RenderRequest;
import montel.scene.Keys;
import montel.scene.Scene;
import montel.ui.dom.Debouncer;
import montel.ui.state.Store;
import org.jspecify.annotations.Nullable;

/** Draws a few pixels of the text while it is typed, so that its kernel is ready when it is run. */
final class KernelPrewarmer implements RenderListener {
  /** A longer script takes too long to compile between two keystrokes. */
  private static final int MAX_SCRIPT_LENGTH = 1500;

  /** Enough pixels for every worker to get some. */
  private static final int SIDE = 128;

  private final Store store;
  private final Engine engine;
  private final Debouncer soon = new Debouncer(10, this::draw);
  private @Nullable Rendering rendering;

  KernelPrewarmer(Store store, Engine engine) {
    this.store = store;
    this.engine = engine;
  }

  void start() {
    stop();
    soon.restart();
  }

  void stop() {
    soon.cancel();
    if (rendering != null) {
      rendering.cancel();
      rendering = null;
    }
  }

  @Override
  public void finished(Rendering done) {
    stop();
  }

  /** The real picture will fail in the same way, and say why. */
  @Override
  public void failed(Rendering done, String message) {
    stop();
  }

  private void draw() {
    String text = store.state().text();
    if (text.length() <= MAX_SCRIPT_LENGTH && store.compile(text).script() != null) {
      Scene scene =
          Scene.EMPTY
              .with(Keys.SCRIPT, text)
              .with(Keys.ITERATIONS, 1)
              .with(Keys.MEASURE, store.scene().get(Keys.MEASURE));
      rendering = engine.render(RenderRequest.of(scene, SIDE, SIDE), this);
    }
  }
}
