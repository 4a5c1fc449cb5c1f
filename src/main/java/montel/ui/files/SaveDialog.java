package montel.ui.files;

import montel.base.InputException;
import montel.engine.export.FileExport;
import montel.engine.export.Overlay;
import montel.engine.export.PngExport;
import montel.engine.export.PngRequest;
import montel.formats.location.KfrWriter;
import montel.platform.BlobCollector;
import montel.platform.BlobListener;
import montel.platform.CanvasOverlay;
import montel.scene.Scene;
import montel.script.Plane;
import montel.ui.PageContext;
import montel.ui.dom.Dialog;
import montel.ui.dom.Dom;
import montel.ui.dom.Downloads;
import montel.ui.state.Chart;
import montel.ui.state.State;
import org.jspecify.annotations.Nullable;
import org.teavm.jso.dom.html.HTMLElement;
import org.teavm.jso.dom.html.HTMLInputElement;
import org.teavm.jso.dom.html.HTMLSelectElement;
import org.teavm.jso.file.Blob;

/** Saves a picture, the script or the location. Closing the dialog cancels a picture under way. */
final class SaveDialog implements BlobListener {
  private static final String TEXT = "text/plain;charset=utf-8";

  private final PageContext context;
  private final Dialog dialog = new Dialog("Save");
  private final HTMLSelectElement plane = (HTMLSelectElement) Dom.element("select", "");
  private final HTMLElement planeField = Dom.labelled("Plane", plane);
  private final SizeFields size = new SizeFields();
  private final HTMLInputElement overlays = Dom.input("checkbox");
  private final HTMLElement progress =
      Dom.element("progress", "").withAttr("aria-label", "Saving the picture");
  private final HTMLElement problem = Dom.element("p", "problem").withAttr("role", "alert");
  private final HTMLElement save = Dom.button("Save PNG", () -> attempt(this::savePicture));
  private final HTMLElement cancel = Dom.button("Cancel", this::stop);
  private @Nullable FileExport export;
  private String fileName = "";

  SaveDialog(PageContext context) {
    this.context = context;
    Dom.append(
        plane,
        Dom.text("option", "", "Parameter plane"),
        Dom.text("option", "", "Dynamical plane"));
    Dom.on(plane, "change", event -> size.reset(chart().grid()));
    overlays.setChecked(true);
    save.setClassName("button primary");
    Dom.append(
        dialog.body(),
        Dom.text("h3", "", "Picture"),
        planeField,
        size.element(),
        Dom.element(
            "label",
            "check",
            overlays,
            Dom.text("span", "", "With overlays: orbits, axes and marks")),
        Dom.text("p", "note", "The PNG holds the whole scene. Open it here to carry on from it."),
        Dom.element("div", "actions saving", progress, cancel, save),
        problem,
        Dom.text("h3", "", "Text"),
        Dom.row(
            Dom.button("Save the script", () -> attempt(this::saveScript)),
            Dom.button("Save as .kfr", () -> attempt(this::saveLocation))),
        Dom.text("p", "note", "A .kfr holds a place in the Mandelbrot set, for Kalles Fraktaler."));
    dialog.onClose(this::stop);
  }

  void open() {
    State state = context.store().state();
    plane.setSelectedIndex(state.plane().ordinal());
    planeField.setHidden(!state.hasParameter());
    size.reset(chart().grid());
    explain("");
    showRunning(false);
    dialog.open();
  }

  private Chart chart() {
    return context.charts().apply(Plane.values()[plane.getSelectedIndex()]);
  }

  /** Overlays keep their size relative to the picture, so they look as they do on screen. */
  private void savePicture() {
    State state = context.store().state();
    Chart screen = chart();
    Scene view = state.live(screen.plane());
    int width = size.width();
    int height = size.height();
    Chart chart = Chart.of(view, width, height, height / screen.height());
    PngRequest request =
        new PngRequest(
            view,
            width,
            height,
            true,
            overlays.isChecked()
                ? new CanvasOverlay(canvas -> context.overlays().draw(canvas, chart, state))
                : Overlay.NONE);
    export = PngExport.start(context.engine(), request, new BlobCollector(this));
    fileName = "montel-" + screen.plane().key() + "-" + width + "x" + height + ".png";
    progressed(0);
    showRunning(true);
    cancel.focus();
  }

  private void saveScript() {
    Downloads.download("montel-script.txt", TEXT, context.store().state().text());
  }

  private void saveLocation() {
    State state = context.store().state();
    String text =
        KfrWriter.write(context.limits().apply(state.view(Plane.PARAMETER)), state.script());
    // As text/plain, some browsers would add .txt to the name.
    Downloads.download("montel-location.kfr", "application/octet-stream", text);
  }

  @Override
  public void progressed(double share) {
    progress.setAttribute("value", String.valueOf(share));
  }

  @Override
  public void finished(Blob png) {
    export = null;
    Downloads.download(fileName, png);
    dialog.close();
  }

  @Override
  public void failed(String message) {
    stop();
    explain(message);
  }

  private void stop() {
    if (export != null) {
      export.cancel();
      export = null;
      showRunning(false);
      save.focus();
    }
  }

  private void showRunning(boolean isRunning) {
    progress.setHidden(!isRunning);
    cancel.setHidden(!isRunning);
    save.setHidden(isRunning);
  }

  private void attempt(Runnable action) {
    try {
      explain("");
      action.run();
    } catch (InputException e) {
      explain(String.valueOf(e.getMessage()));
    }
  }

  private void explain(String message) {
    Dom.write(problem, message);
    problem.setHidden(message.isEmpty());
  }
}
