package montel.engine.export;

import java.util.function.Consumer;
import java.util.function.DoubleConsumer;
import montel.engine.Engine;
import montel.engine.RenderListener;
import montel.engine.Rendering;
import montel.engine.port.Compressor;
import montel.render.RenderRequest;
import org.jspecify.annotations.Nullable;

/**
 * A file on its way: a chain of steps, each of which starts the next. After a cancel or a failure
 * no further step runs, and an exception in a step fails the export.
 */
public final class FileExport {
  private final Engine engine;
  private final ExportListener listener;
  private @Nullable Rendering rendering;
  private Compressor.@Nullable Deflation deflation;
  private boolean over;

  FileExport(Engine engine, ExportListener listener) {
    this.engine = engine;
    this.listener = listener;
  }

  public void cancel() {
    over = true;
    if (rendering != null) {
      rendering.cancel();
    }
    if (deflation != null) {
      deflation.abort();
      deflation = null;
    }
  }

  /** Renders a picture, and then runs a step with it. Throws InputException for a bad request. */
  void render(RenderRequest request, DoubleConsumer onProgress, Consumer<Rendering> then) {
    rendering =
        engine.render(
            request,
            new RenderListener() {
              @Override
              public void progressed(Rendering picture) {
                onProgress.accept(picture.progress());
              }

              @Override
              public void finished(Rendering picture) {
                step(() -> then.accept(picture));
              }

              @Override
              public void failed(Rendering picture, String message) {
                fail(message);
              }
            });
  }

  /** Opens a compressed stream, whose output and end are steps. One is open at a time. */
  Compressor.Deflation deflate(Consumer<byte[]> onOutput, Runnable then) {
    Runnable onEnd =
        () -> {
          deflation = null;
          step(then);
        };
    deflation =
        engine.ports().compressor().open(bytes -> step(() -> onOutput.accept(bytes)), onEnd);
    return deflation;
  }

  /** Runs a step once the thread has served its waiting events. */
  void later(Runnable action) {
    engine.ports().clock().soon(() -> step(action));
  }

  void progress(double share) {
    if (!over) {
      listener.progressed(share);
    }
  }

  void write(byte[] bytes) {
    if (!over) {
      listener.wrote(bytes);
    }
  }

  void finish(String mediaType) {
    if (!over) {
      listener.finished(mediaType);
      over = true;
    }
  }

  private void step(Runnable action) {
    try {
      if (!over) {
        action.run();
      }
    } catch (RuntimeException e) {
      fail(engine.ports().bugs().explain(e));
    }
  }

  private void fail(String message) {
    if (!over) {
      cancel();
      listener.failed(message);
    }
  }
}
