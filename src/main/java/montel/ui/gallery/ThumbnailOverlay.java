package montel.ui.gallery;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import montel.dynamics.Finding;
import montel.dynamics.Instrument;
import montel.dynamics.Mark;
import montel.dynamics.Marks;
import montel.dynamics.orbit.Orbit;
import montel.dynamics.path.ParameterPath;
import montel.engine.Engine;
import montel.engine.Task;
import montel.number.Complex;
import montel.number.Decimal;
import montel.scene.Keys;
import montel.scene.Scene;
import montel.ui.pane.overlay.Layer;
import montel.ui.pane.overlay.Pen;
import montel.ui.state.PageKeys;
import montel.ui.state.State;

/** A scene's overlays at a thumbnail's scale: thin lines and small dots, without labels. */
final class ThumbnailOverlay implements Layer {
  private static final String COLOUR = "#ffffff";
  private static final int MAX_JOINED = 100;

  private final Engine engine;
  private final Scene scene;
  private final List<Consumer<Pen>> strokes = new ArrayList<>();
  private final List<Task> tasks = new ArrayList<>();
  private int awaited;

  ThumbnailOverlay(Engine engine, Scene scene) {
    this.engine = engine;
    this.scene = scene;
  }

  /** Searches for the overlays; one that cannot be found is left out. */
  void start(Runnable onDone) {
    Consumer<String> skip = reason -> arrived(onDone);
    Consumer<Orbit> onOrbit =
        orbit -> {
          strokes.add(pen -> trace(pen, orbit));
          arrived(onDone);
        };
    Scene ofOrbit = scene.with(Keys.ITERATIONS, scene.get(PageKeys.ORBIT_LENGTH));
    if (scene.has(PageKeys.SEED)) {
      tasks.add(engine.orbit(ofOrbit, scene.get(PageKeys.SEED), onOrbit, skip));
    }
    if (scene.get(PageKeys.CRITICAL_ORBIT)) {
      tasks.add(engine.criticalOrbit(ofOrbit, onOrbit, skip));
    }
    for (Mark mark : scene.get(Marks.KEY)) {
      Consumer<Finding> onFinding =
          finding -> {
            strokes.add(pen -> mark(pen, mark.instrument(), finding));
            arrived(onDone);
          };
      if (mark.plane() == scene.get(Keys.PLANE)) {
        tasks.add(engine.search(mark.instrument(), scene, mark.arguments(), onFinding, skip));
      }
    }
    awaited = tasks.size() + 1;
    arrived(onDone);
  }

  @Override
  public void draw(Pen pen, State state) {
    pen.line(positions(pen, scene.get(ParameterPath.KEY).corners()), COLOUR, 2);
    strokes.forEach(stroke -> stroke.accept(pen));
  }

  void cancel() {
    tasks.forEach(Task::cancel);
  }

  private void arrived(Runnable onDone) {
    if (--awaited == 0) {
      onDone.run();
    }
  }

  private static void trace(Pen pen, Orbit orbit) {
    List<Complex> positions = pen.chart().positions(orbit);
    if (positions.size() <= MAX_JOINED + 1) {
      pen.line(positions, COLOUR, 0.75);
      pen.dots(positions, COLOUR, 1.5);
    } else {
      pen.context().setFillStyle(COLOUR);
      positions.forEach(at -> pen.context().fillRect(at.re() - 0.5, at.im() - 0.5, 1, 1));
    }
  }

  private static void mark(Pen pen, Instrument instrument, Finding finding) {
    if (instrument == Instrument.RAY || instrument == Instrument.EQUIPOTENTIAL) {
      pen.line(positions(pen, finding.points()), COLOUR, 1);
    } else if (finding.facts().has(Finding.POINT)) {
      pen.ring(pen.at(finding.facts().get(Finding.POINT)), COLOUR, 3.5);
    } else {
      pen.dots(positions(pen, finding.points()), COLOUR, 2.5);
    }
  }

  private static List<Complex> positions(Pen pen, List<Decimal> points) {
    return points.stream().map(pen::at).toList();
  }
}
