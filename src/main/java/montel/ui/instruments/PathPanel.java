package montel.ui.instruments;

import java.util.LinkedHashMap;
import java.util.Map;
import montel.base.InputException;
import montel.dynamics.path.ParameterPath;
import montel.engine.export.PathExport;
import montel.platform.BlobCollector;
import montel.platform.BlobListener;
import montel.scene.Key;
import montel.scene.Scene;
import montel.script.Plane;
import montel.ui.PageContext;
import montel.ui.dom.Dom;
import montel.ui.dom.Downloads;
import montel.ui.state.State;
import org.teavm.jso.dom.html.HTMLElement;
import org.teavm.jso.dom.html.HTMLInputElement;
import org.teavm.jso.file.Blob;

/** Julia sets along a path: draw it, travel along it, and save its frames or their stack. */
final class PathPanel implements BlobListener {
  private final PageContext context;
  private final ProgressBar progress = new ProgressBar("Saving the path's Julia sets");
  private final Map<Key<Integer>, HTMLInputElement> settings = new LinkedHashMap<>();
  private String fileName = "";

  PathPanel(PageContext context) {
    this.context = context;
  }

  HTMLElement element() {
    PathLayer layer = new PathLayer(context);
    context.overlays().add(layer);
    HTMLElement remove =
        Dom.button(
            "Remove the path",
            () -> context.store().commit(context.store().scene().without(ParameterPath.KEY)));
    HTMLElement withPath =
        Dom.element(
            "div",
            "stack",
            new PathPlayer(context.store()).element(),
            Dom.fold(
                "Frames",
                setting("Frames", PathExport.FRAMES),
                setting("Frame width", PathExport.WIDTH),
                setting("Frame height", PathExport.HEIGHT),
                Dom.button(
                    "Save PNGs in a zip", () -> save(PathExport::frames, "montel-path.zip"))),
            Dom.fold(
                "Solid",
                setting("Cells across", PathExport.CELLS),
                setting("Layers", PathExport.LAYERS),
                setting("Iteration limit", PathExport.ITERATIONS),
                Dom.text("p", "note", "A lower limit makes a thicker solid. It is 100 mm high."),
                Dom.button("Save as STL", () -> save(PathExport::solid, "montel-path.stl"))));
    return context
        .controls()
        .when(
            State::hasParameter,
            Dom.element(
                "div",
                "stack",
                Dom.text("h3", "", "Julia sets along a path"),
                Dom.row(context.tools().button("Draw a path", layer), whenDrawn(remove)),
                whenDrawn(withPath),
                progress.element()));
  }

  private HTMLElement whenDrawn(HTMLElement element) {
    return context.controls().when(state -> state.scene().has(ParameterPath.KEY), element);
  }

  private HTMLElement setting(String label, Key<Integer> key) {
    HTMLInputElement input = SearchControls.input(String.valueOf(key.fallback()));
    settings.put(key, input);
    return Dom.labelled(label, input);
  }

  private void save(PathExport.Starter starter, String name) {
    progress.stop();
    try {
      Scene chosen = Scene.EMPTY;
      for (Map.Entry<Key<Integer>, HTMLInputElement> setting : settings.entrySet()) {
        chosen = SearchControls.read(chosen, setting.getKey(), setting.getValue());
      }
      Scene view = context.store().state().view(Plane.DYNAMICAL);
      progress.start(
          starter.start(context.engine(), view, chosen, new BlobCollector(this))::cancel);
      fileName = name;
    } catch (InputException e) {
      failed(String.valueOf(e.getMessage()));
    }
  }

  @Override
  public void progressed(double share) {
    progress.advance(share);
  }

  @Override
  public void finished(Blob file) {
    progress.end("");
    Downloads.download(fileName, file);
  }

  @Override
  public void failed(String message) {
    progress.end(message);
  }
}
