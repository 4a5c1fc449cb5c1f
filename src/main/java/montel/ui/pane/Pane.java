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
import montel.ui.state.Planes;
import montel.ui.state.State;
import montel.ui.state.Store;
import montel.ui.state.Subject;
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
  private final Canvas2d surface = Canvas2d.create("surface");
  private final NextFrame redraw = new NextFrame(this::drawOverlays);
  private final Viewport viewport;
  private final Readout readout;
  private final StatusLine status = new StatusLine(element, this::stop, this::resume);
  private final PaneRenderer easel;
  private final Gestures gestures;
  private final PaneKeys keys;

  /** Whether any overlay is drawn on the surface. */
  private boolean inked;

  Pane(Plane plane, PageContext bench, Actions actions) {
    store = bench.store();
    overlays = bench.overlays();
    viewport = new Viewport(plane, store, bench.notices(), element);
    readout = new Readout(viewport, store);
    LegendCard legend = new LegendCard(Window.current().getInnerWidth() > 700);
    easel = new PaneRenderer(bench.engine(), viewport, status, legend);
    gestures = new Gestures(surface.canvas(), viewport, store, actions, readout);
    keys = new PaneKeys(viewport, store, actions);

    Dom.append(notes, readout.element(), legend.element());
    status.appendTo(notes);
    HTMLElement buttons = PaneButtons.build(viewport, store, bench.tools(), actions.boxZoom());
    Dom.append(
        element,
        easel.element(),
        surface.canvas(),
        PaneHeader.build(plane, store, bench.controls()),
        Dom.element("div", "pane-foot", notes, buttons));
    describe(plane);
    Dom.on(surface.canvas(), "focus", event -> store.amend(store.state().view(plane)));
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
    surface.canvas().focus();
  }

  boolean press(KeyboardEvent event) {
    return keys.press(event);
  }

  boolean cancelGesture() {
    return gestures.cancel();
  }

  void stop() {
    easel.stop();
  }

  void resume() {
    easel.resume();
  }

  void update(State state) {
    boolean following = viewport.plane() == Plane.DYNAMICAL && state.hover() != null;
    update(state, following || store.isPreviewing());
  }

  private void update(State state, boolean moving) {
    if (element.isHidden()) {
      easel.shelve();
      return;
    }
    Subject subject = Subject.of(state, viewport.plane());
    easel.want(subject, moving);
    status.describe(subject.scene());
    boolean veiled =
        viewport.plane() == Plane.DYNAMICAL
            && state.held().equals(OrbitLayer.SEED)
            && state.scene().get(PageKeys.ORBIT_ALONE);
    Dom.toggle(element, "data-veiled", veiled);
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
    surface.canvas().withAttr("tabindex", "0").withAttr("role", "application");
    surface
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
    boolean wasInked = inked;
    inked = false;
    overlays.draw(this::ink, viewport.chart(), store.state());
    if (wasInked && !inked) {
      surface.clear(viewport.chart().grid());
    }
    readout.update();
  }

  private CanvasRenderingContext2D ink() {
    if (!inked) {
      inked = true;
      surface.clear(viewport.chart().grid());
    }
    return surface.context();
  }
}
