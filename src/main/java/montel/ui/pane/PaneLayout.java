package montel.ui.pane;

import java.util.ArrayList;
import java.util.List;
import montel.scene.Scene;
import montel.script.Plane;
import montel.ui.PageContext;
import montel.ui.dom.Dom;
import montel.ui.pane.input.Actions;
import montel.ui.pane.overlay.Axes;
import montel.ui.pane.overlay.Markers;
import montel.ui.state.Camera;
import montel.ui.state.Chart;
import montel.ui.state.Planes;
import montel.ui.state.Store;
import org.teavm.jso.dom.events.KeyboardEvent;
import org.teavm.jso.dom.html.HTMLElement;

/** The two panes, of which the state shows one or both. */
public final class PaneLayout {
  private final HTMLElement element;
  private final List<Pane> panes = new ArrayList<>();
  private final PageContext context;
  private final Actions actions;

  public PaneLayout(HTMLElement element, PageContext context) {
    this.element = element;
    this.context = context;
    context.overlays().add(new Axes());
    context.overlays().add(new Markers());
    actions = new Actions(context.store(), context.tools(), context.overlays());
    HTMLElement row = Dom.element("div", "panes");
    for (Plane plane : Plane.values()) {
      panes.add(new Pane(plane, context, actions));
      row.appendChild(pane(plane).element());
    }
    element.appendChild(row);
    context
        .store()
        .watch(
            state -> List.of(state.shows(Plane.PARAMETER), state.shows(Plane.DYNAMICAL)),
            this::showPanes);
    context.store().subscribe(state -> panes.forEach(pane -> pane.update(state)));
  }

  /** A pane's view at its present size; for a hidden pane, at the stage's size. */
  public Chart chart(Plane plane) {
    Pane pane = pane(plane);
    pane.viewport().measure(pane.element().isHidden() ? element : pane.element());
    return pane.viewport().chart();
  }

  /**
   * Resets both planes to views that suit the shapes of their panes, without a step in the history.
   */
  public void fit() {
    Store store = context.store();
    Plane active = store.state().plane();
    Scene scene = store.scene();
    for (Plane plane : Plane.values()) {
      if (store.state().shows(plane)) {
        scene = new Camera(Planes.facing(scene, plane), chart(plane)).home();
      }
    }
    store.amend(Planes.facing(scene, active));
  }

  /** Adds a small card to the corner of a pane. */
  public void addNote(Plane plane, HTMLElement note) {
    pane(plane).addNote(note);
  }

  /**
   * Offers a key to the pane that has the focus, or else to the active one. Returns whether it took
   * it.
   */
  public boolean press(KeyboardEvent event) {
    Plane plane = context.store().state().plane();
    for (Plane candidate : Plane.values()) {
      plane = Dom.matches(pane(candidate).element(), ":focus-within") ? candidate : plane;
    }
    if (event.getKey().equalsIgnoreCase("f")) {
      context.store().commit(PaneHeader.toggled(context.store().state(), plane));
    } else if (event.getKey().equalsIgnoreCase("b")) {
      context.tools().toggle(actions.boxZoom());
    } else {
      return pane(plane).press(event);
    }
    return true;
  }

  /** Abandons a gesture, or else deselects the tool, or else stops drawing. */
  public void escape() {
    if (panes.stream().anyMatch(Pane::cancelGesture)) {
      return;
    }
    if (context.tools().current() != null) {
      context.tools().select(null);
    } else {
      panes.forEach(Pane::stop);
    }
  }

  /** Goes on with any picture that was stopped. */
  public void resume() {
    panes.forEach(Pane::resume);
  }

  public void focus() {
    pane(context.store().state().plane()).focus();
  }

  private Pane pane(Plane plane) {
    return panes.get(plane.ordinal());
  }

  private void showPanes(List<Boolean> shown) {
    for (Plane plane : Plane.values()) {
      pane(plane).element().setHidden(!shown.get(plane.ordinal()));
    }
    for (Plane plane : Plane.values()) {
      chart(plane);
    }
  }
}
