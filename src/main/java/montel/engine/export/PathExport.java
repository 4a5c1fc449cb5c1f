package montel.engine.export;

import java.io.ByteArrayOutputStream;
import montel.base.InputException;
import montel.dynamics.path.ParameterPath;
import montel.dynamics.path.Solid;
import montel.engine.Engine;
import montel.formats.image.Zip;
import montel.render.RenderRequest;
import montel.scene.Key;
import montel.scene.Keys;
import montel.scene.Measure;
import montel.scene.Scene;
import montel.script.Plane;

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
    FileExport start(Engine engine, Scene view, Scene settings, ExportListener listener);
  }

  private final FileExport export;
  private final Scene view;
  private final ParameterPath path;
  private final int count;
  private int done;

  private PathExport(Engine engine, Scene view, int count, ExportListener listener) {
    if (!view.has(ParameterPath.KEY)) {
      throw new InputException("There is no path. Give one, such as 0;-1+0.2i.");
    }
    if (engine.script(view).plane() != Plane.PARAMETER) {
      throw new InputException("A path moves c, and this script does not use c.");
    }
    this.view = view;
    this.count = count;
    export = new FileExport(engine, listener);
    path = view.get(ParameterPath.KEY);
  }

  /** A zip of PNGs, each holding its own scene. */
  public static FileExport frames(
      Engine engine, Scene view, Scene settings, ExportListener listener) {
    PathExport frames = new PathExport(engine, view, settings.get(FRAMES), listener);
    frames.drawFrame(new Zip(), settings.get(WIDTH), settings.get(HEIGHT));
    return frames.export;
  }

  /** A binary STL of the Julia sets, stacked. */
  public static FileExport solid(
      Engine engine, Scene view, Scene settings, ExportListener listener) {
    Scene plain =
        view.with(Keys.ITERATIONS, settings.get(ITERATIONS)).with(Keys.MEASURE, Measure.COUNT);
    PathExport layers = new PathExport(engine, plain, settings.get(LAYERS), listener);
    int cells = settings.get(CELLS);
    layers.drawLayer(new Solid(cells, layers.count), cells * Solid.PIXELS_PER_CELL);
    return layers.export;
  }

  private void drawFrame(Zip zip, int width, int height) {
    ByteArrayOutputStream png = new ByteArrayOutputStream();
    PngExport.draw(
        export,
        new PngRequest(nextScene(), width, height, true, Overlay.NONE),
        share -> export.progress((done + share) / count),
        bytes -> png.write(bytes, 0, bytes.length),
        () -> {
          String fourDigits = String.valueOf(10_000 + ++done).substring(1);
          export.write(zip.entry("julia-" + fourDigits + ".png", png.toByteArray()));
          if (done < count) {
            drawFrame(zip, width, height);
          } else {
            export.write(zip.end());
            export.finish("application/zip");
          }
        });
  }

  private void drawLayer(Solid solid, int side) {
    export.render(
        RenderRequest.of(nextScene(), side, side),
        share -> {},
        layer -> {
          solid.add(layer.sampleBuffer().samples().counts);
          layer.release();
          export.progress((double) ++done / count);
          if (done < count) {
            drawLayer(solid, side);
          } else {
            export.write(solid.finish());
            export.finish("model/stl");
          }
        });
  }

  private Scene nextScene() {
    return path.frame(view, done, count);
  }
}
