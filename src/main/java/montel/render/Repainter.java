package montel.render;

import java.util.List;
import java.util.function.Consumer;
import montel.colour.Legend;
import montel.colour.Painter;
import montel.colour.SampleStatistics;
import montel.render.Job.Edges;
import montel.scene.Scene;
import org.jspecify.annotations.Nullable;

/**
 * Keeps a picture's pixels painted in the present colouring. Large repaints are queued as steps.
 */
final class Repainter {
  private final SampleBuffer buffer;
  private final PixelBuffer pixelBuffer;
  private final boolean statisticsAreFixed;
  private final Consumer<Runnable> steps;
  private final Consumer<Rectangle> painted;
  private Scene scene;
  private SampleStatistics statistics;
  private Painter painter;

  /** The stride of the last level that was painted whole; 1 once every pixel is known. */
  private int knownStride = 8;

  /** Counts repaints of the whole picture, so that a newer one supersedes the rest of an older. */
  private int repaints;

  Repainter(
      SampleBuffer buffer,
      int[] pixels,
      Scene scene,
      @Nullable SampleStatistics fixed,
      Consumer<Runnable> steps,
      Consumer<Rectangle> painted) {
    this.buffer = buffer;
    this.scene = scene;
    this.steps = steps;
    this.painted = painted;
    pixelBuffer = new PixelBuffer(buffer, pixels);
    statisticsAreFixed = fixed != null;
    statistics =
        fixed != null
            ? fixed
            : SampleStatistics.of(
                buffer.samples(), buffer.width(), buffer.width() + buffer.height());
    painter = new Painter(scene, buffer.setup(), statistics);
  }

  List<Legend> legends() {
    return painter.legends();
  }

  void updateStatistics(int stride) {
    if (!statisticsAreFixed) {
      statistics = SampleStatistics.of(buffer.samples(), buffer.width(), stride);
      painter = new Painter(scene, buffer.setup(), statistics);
    }
  }

  void recolour(Scene colours) {
    painter = new Painter(colours, buffer.setup(), statistics);
    scene = colours;
    if (knownStride == 1 && painter.needsFullStatistics()) {
      updateStatistics(1);
    }
    repaintAll(knownStride);
  }

  void paint(Rectangle block) {
    if (block.area() > 0) {
      pixelBuffer.paint(painter, block);
      painted.accept(block);
    }
  }

  void preview(Rectangle block, int stride) {
    pixelBuffer.preview(painter, block, stride);
    painted.accept(block);
  }

  void repaintAll(int stride) {
    knownStride = stride;
    int repaint = ++repaints;
    for (Rectangle band : Tiling.bands(buffer.whole())) {
      later(repaint, stride == 1 ? () -> paint(band) : () -> preview(band, stride));
    }
    antialiasAll();
  }

  /** To be called once every pixel is known and painted. */
  void complete() {
    knownStride = 1;
    if (!statisticsAreFixed && painter.needsFullStatistics()) {
      updateStatistics(1);
      repaintAll(1);
    } else {
      antialiasAll();
    }
  }

  void antialias(SampleBuffer.Patch patch) {
    steps.accept(() -> paintPatch(patch));
  }

  Edges edges(Rectangle block) {
    return pixelBuffer.edges(block);
  }

  private void antialiasAll() {
    for (SampleBuffer.Patch patch : buffer.patches()) {
      later(repaints, () -> paintPatch(patch));
    }
  }

  private void paintPatch(SampleBuffer.Patch patch) {
    pixelBuffer.antialias(painter, patch);
    painted.accept(patch.edges().block());
  }

  private void later(int repaint, Runnable step) {
    steps.accept(
        () -> {
          if (repaint == repaints) {
            step.run();
          }
        });
  }
}
