package montel.ui.pane;

import montel.script.Plane;
import montel.ui.PageContext;
import montel.ui.dom.Canvas2d;
import montel.ui.dom.Dom;
import montel.ui.dom.NextFrame;
import montel.ui.pane.input.Actions;
import montel.ui.pane.input.Gestures;
import montel.ui.pane.input.PaneKeys;
import montel.ui.pane.overlay.OrbitLayer;
import montel.ui.pane.overlay.Overlays;
import montel.ui.pane.picture.PaneRenderer;
import montel.ui.state.PageKeys;
import montel.ui.state.PaneScene;
import montel.ui.state.Planes;
import montel.ui.state.State;
import montel.ui.state.Store;
import org.teavm.jso.browser.Window;
import org.teavm.jso.canvas.CanvasRenderingContext2D;
import org.teavm.jso.dom.events.KeyboardEvent;
import org.teavm.jso.dom.html.HTMLElement;

/** One plane on the screen: its picture, the overlays, and the controls that float over them. */
final class Pane {
  private final Store store;
  private final Overlays overlays;
  private final HTMLElement element = Dom.element("section", "pane");
  private final HTMLElement notes = Dom.element("div", "pane-notes");
  private final Canvas2d overlayCanvas = Canvas2d.create("surface");
  private final NextFrame redraw = new NextFrame(this::drawOverlays);
  private final Viewport viewport;
  private final Readout readout;
  private final StatusLine status = new StatusLine(element, this::stop, this::resume);
  private final PaneRenderer renderer;
  private final Gestures gestures;
  private final PaneKeys keys;

  /** Whether any overlay is drawn on the overlay canvas. */
  private boolean hasOverlays;

  Pane(Plane plane, PageContext context, Actions actions) {
    store = context.store();
    overlays = context.overlays();
    viewport = new Viewport(plane, store, context.notices(), element);
    readout = new Readout(viewport, store);
    LegendCard legend = new LegendCard(Window.current().getInnerWidth() > 700);
    renderer = new PaneRenderer(context.engine(), viewport, status, legend, context.limits());
    gestures = new Gestures(overlayCanvas.canvas(), viewport, store, actions, readout);
    keys = new PaneKeys(viewport, store, actions);

    Dom.append(notes, readout.element(), legend.element());
    status.appendTo(notes);
    HTMLElement buttons = PaneButtons.build(viewport, store, context.tools(), actions.boxZoom());
    Dom.append(
        element,
        renderer.element(),
        overlayCanvas.canvas(),
        PaneHeader.build(plane, store, context.controls()),
        Dom.element("div", "pane-foot", notes, buttons));
    describe(plane);
    Dom.on(overlayCanvas.canvas(), "focus", event -> store.amend(store.state().view(plane)));
    Dom.onResize(element, this::resize);
    overlays.onChange(redraw::request);
  }

  HTMLElement element() {
    return element;
  }

  Viewport viewport() {
    return viewport;
  }

  /** Adds a small card above the status line. */
  void addNote(HTMLElement note) {
    notes.insertBefore(note, readout.element().getNextSibling());
  }

  void focus() {
    overlayCanvas.canvas().focus();
  }

  boolean press(KeyboardEvent event) {
    return keys.press(event);
  }

  boolean cancelGesture() {
    return gestures.cancel();
  }

  void stop() {
    renderer.stop();
  }

  void resume() {
    renderer.resume();
  }

  void update(State state) {
    boolean following = viewport.plane() == Plane.DYNAMICAL && state.hover() != null;
    update(state, following || store.isPreviewing());
  }

  private void update(State state, boolean moving) {
    if (element.isHidden()) {
      renderer.suspend();
      return;
    }
    PaneScene paneScene = PaneScene.of(state, viewport.plane());
    renderer.update(paneScene, moving);
    status.describe(paneScene.scene());
    boolean fractalHidden =
        viewport.plane() == Plane.DYNAMICAL
            && state.dragged().equals(OrbitLayer.SEED)
            && state.scene().get(PageKeys.ORBIT_ALONE);
    Dom.toggle(element, "data-veiled", fractalHidden);
    redraw.request();
  }

  private void resize() {
    if (!element.isHidden()) {
      viewport.measure(element);
      update(store.state(), true);
    }
  }

  private void describe(Plane plane) {
    element.withAttr("id", plane.key()).withAttr("aria-label", Planes.title(plane));
    overlayCanvas.canvas().withAttr("tabindex", "0").withAttr("role", "application");
    overlayCanvas
        .canvas()
        .setAttribute(
            "aria-label",
            "Picture of the "
                + Planes.name(plane)
                + ". Arrow keys pan, plus and minus zoom, and Enter "
                + (plane == Plane.PARAMETER ? "pins c at" : "draws the orbit of")
                + " the centre.");
  }

  private void drawOverlays() {
    boolean hadOverlays = hasOverlays;
    hasOverlays = false;
    overlays.draw(this::overlayContext, viewport.chart(), store.state());
    if (hadOverlays && !hasOverlays) {
      overlayCanvas.clear(viewport.chart().grid());
    }
    readout.update();
  }

  private CanvasRenderingContext2D overlayContext() {
    if (!hasOverlays) {
      hasOverlays = true;
      overlayCanvas.clear(viewport.chart().grid());
    }
    return overlayCanvas.context();
  }
}
