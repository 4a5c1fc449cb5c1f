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
 * Keeps a frame's picture painted in the present colouring, putting large repaints off as chores.
 */
final class Repainter {
  private final SampleBuffer frame;
  private final PixelBuffer picture;
  private final boolean surveyIsFixed;
  private final Consumer<Runnable> chores;
  private final Consumer<Rectangle> painted;
  private Scene scene;
  private SampleStatistics survey;
  private Painter painter;

  /** The finest lattice that has been surveyed; 1 once every pixel is known. */
  private int knownStride = 8;

  /** Counts repaints of the whole picture, so that a newer one supersedes the rest of an older. */
  private int repaints;

  Repainter(
      SampleBuffer frame,
      int[] pixels,
      Scene scene,
      @Nullable SampleStatistics fixed,
      Consumer<Runnable> chores,
      Consumer<Rectangle> painted) {
    this.frame = frame;
    this.scene = scene;
    this.chores = chores;
    this.painted = painted;
    picture = new PixelBuffer(frame, pixels);
    surveyIsFixed = fixed != null;
    survey =
        fixed != null
            ? fixed
            : SampleStatistics.of(frame.samples(), frame.width(), frame.width() + frame.height());
    painter = new Painter(scene, frame.setup(), survey);
  }

  SampleStatistics survey() {
    return survey;
  }

  List<Legend> legends() {
    return painter.legends();
  }

  void surveyAgain(int stride) {
    if (!surveyIsFixed) {
      survey = SampleStatistics.of(frame.samples(), frame.width(), stride);
      painter = new Painter(scene, frame.setup(), survey);
    }
  }

  void recolour(Scene colours) {
    painter = new Painter(colours, frame.setup(), survey);
    scene = colours;
    if (knownStride == 1 && painter.needsFullStatistics()) {
      surveyAgain(1);
    }
    previewAll(knownStride);
  }

  void paint(Rectangle block) {
    if (block.area() > 0) {
      picture.paint(painter, block);
      painted.accept(block);
    }
  }

  void preview(Rectangle block, int stride) {
    picture.preview(painter, block, stride);
    painted.accept(block);
  }

  void previewAll(int stride) {
    knownStride = stride;
    int repaint = ++repaints;
    for (Rectangle band : Tiling.bands(frame.whole())) {
      later(repaint, stride == 1 ? () -> paint(band) : () -> preview(band, stride));
    }
    smoothAll();
  }

  /** Every pixel is known and painted now. */
  void complete() {
    knownStride = 1;
    if (!surveyIsFixed && painter.needsFullStatistics()) {
      surveyAgain(1);
      previewAll(1);
    } else {
      smoothAll();
    }
  }

  void smooth(SampleBuffer.Patch patch) {
    chores.accept(() -> paintPatch(patch));
  }

  Edges edges(Rectangle block) {
    return picture.edges(block);
  }

  private void smoothAll() {
    for (SampleBuffer.Patch patch : frame.patches()) {
      later(repaints, () -> paintPatch(patch));
    }
  }

  private void paintPatch(SampleBuffer.Patch patch) {
    picture.smooth(painter, patch);
    painted.accept(patch.edges().block());
  }

  private void later(int repaint, Runnable chore) {
    chores.accept(
        () -> {
          if (repaint == repaints) {
            chore.run();
          }
        });
  }
}
