package montel.platform;

import montel.base.InputException;
import montel.dynamics.path.ParameterPath;
import montel.dynamics.path.Solid;
import montel.formats.image.Zip;
import montel.render.RenderRequest;
import montel.scene.Key;
import montel.scene.Keys;
import montel.scene.Measure;
import montel.scene.Scene;
import montel.script.Plane;
import org.teavm.jso.JSBody;
import org.teavm.jso.JSFunctor;
import org.teavm.jso.JSObject;
import org.teavm.jso.core.JSArray;
import org.teavm.jso.file.Blob;
import org.teavm.jso.typedarrays.ArrayBuffer;

/** Draws the Julia sets along a scene's path, one after another, into a file. */
public final class PathExport {
  public static final Key<Integer> FRAMES = Key.whole("frames", 60, 2, 2000);
  public static final Key<Integer> WIDTH = Key.whole("width", 640, 1, 4096);
  public static final Key<Integer> HEIGHT = WIDTH.named("height");

  /** The solid's cells across, and its layers. */
  public static final Key<Integer> CELLS = Key.whole("cells", 128, 8, 512);

  public static final Key<Integer> LAYERS = Key.whole("layers", 64, 2, 512);

  /** A point is in the solid if it lasts this long. Fewer iterations make a thicker solid. */
  public static final Key<Integer> ITERATIONS = Key.whole("iterations", 30, 1, Keys.MAX_ITERATIONS);

  /** Starts an export. Throws InputException for a bad scene or setting. */
  public interface Starter {
    PathExport start(Engine engine, Scene view, Scene settings, PngExport.Listener listener);
  }

  private final Engine engine;
  private final Scene view;
  private final ParameterPath path;
  private final int count;
  private final PngExport.Listener listener;
  private final JSArray<JSObject> parts = new JSArray<>();
  private Runnable cancelStep = () -> {};
  private int done;
  private boolean isOver;

  private PathExport(Engine engine, Scene view, int count, PngExport.Listener listener) {
    if (!view.has(ParameterPath.KEY)) {
      throw new InputException("There is no path. Give one, such as 0;-1+0.2i.");
    }
    if (ScriptCache.of(view).plane() != Plane.PARAMETER) {
      throw new InputException("A path moves c, and this script does not use c.");
    }
    this.engine = engine;
    this.view = view;
    this.count = count;
    this.listener = listener;
    path = view.get(ParameterPath.KEY);
  }

  /** A zip of PNGs, each holding its own scene. */
  public static PathExport frames(
      Engine engine, Scene view, Scene settings, PngExport.Listener listener) {
    PathExport export = new PathExport(engine, view, settings.get(FRAMES), listener);
    export.drawFrame(new Zip(), settings.get(WIDTH), settings.get(HEIGHT));
    return export;
  }

  /** A binary STL of the stack. */
  public static PathExport solid(
      Engine engine, Scene view, Scene settings, PngExport.Listener listener) {
    Scene plain =
        view.with(Keys.ITERATIONS, settings.get(ITERATIONS)).with(Keys.MEASURE, Measure.COUNT);
    PathExport export = new PathExport(engine, plain, settings.get(LAYERS), listener);
    int cells = settings.get(CELLS);
    export.drawLayer(new Solid(cells, export.count), cells * Solid.PIXELS_PER_CELL);
    return export;
  }

  public void cancel() {
    isOver = true;
    cancelStep.run();
  }

  private void drawFrame(Zip zip, int width, int height) {
    PngExport.Order order =
        new PngExport.Order(path.frame(view, done, count), width, height, true, null);
    PngExport.Listener frame =
        new PngExport.Listener() {
          @Override
          public void progressed(double share) {
            listener.progressed((done + share) / count);
          }

          @Override
          public void finished(Blob png) {
            read(png, bytes -> attempt(() -> addFrame(zip, bytes, order)));
          }

          @Override
          public void failed(String message) {
            fail(message);
          }
        };
    cancelStep = PngExport.start(engine, order, frame)::cancel;
  }

  private void addFrame(Zip zip, ArrayBuffer png, PngExport.Order order) {
    String number = String.valueOf(10_000 + ++done).substring(1);
    parts.push(Buffers.of(zip.entry("julia-" + number + ".png", Buffers.bytes(png))));
    if (done < count) {
      drawFrame(zip, order.width(), order.height());
    } else {
      finish(zip.end(), "application/zip");
    }
  }

  private void drawLayer(Solid solid, int side) {
    RenderListener layer =
        new RenderListener() {
          @Override
          public void finished(Rendering rendering) {
            attempt(() -> addLayer(solid, rendering.frame().samples().counts, side));
          }

          @Override
          public void failed(Rendering rendering, String message) {
            fail(message);
          }
        };
    cancelStep =
        engine.render(RenderRequest.of(path.frame(view, done, count), side, side), layer)::cancel;
  }

  private void addLayer(Solid solid, int[] counts, int side) {
    solid.add(counts);
    listener.progressed((double) ++done / count);
    if (done < count) {
      drawLayer(solid, side);
    } else {
      finish(solid.finish(), "model/stl");
    }
  }

  private void finish(byte[] lastPart, String mediaType) {
    parts.push(Buffers.of(lastPart));
    isOver = true;
    listener.finished(join(parts, mediaType));
  }

  private void attempt(Runnable step) {
    try {
      if (!isOver) {
        step.run();
      }
    } catch (InputException e) {
      fail(String.valueOf(e.getMessage()));
    }
  }

  private void fail(String message) {
    cancel();
    listener.failed(message);
  }

  @JSFunctor
  private interface Reader extends JSObject {
    void read(ArrayBuffer bytes);
  }

  @JSBody(
      params = {"blob", "reader"},
      script = "blob.arrayBuffer().then(reader);")
  private static native void read(Blob blob, Reader reader);

  @JSBody(
      params = {"parts", "type"},
      script = "return new Blob(parts, {type: type});")
  private static native Blob join(JSArray<JSObject> parts, String type);
}
