package montel.ui.pane.input;

import montel.scene.Scene;
import montel.script.Plane;
import montel.ui.pane.Spot;
import montel.ui.pane.overlay.Overlays;
import montel.ui.state.PageKeys;
import montel.ui.state.Planes;
import montel.ui.state.State;
import montel.ui.state.Store;
import org.jspecify.annotations.Nullable;

/** Decides what a click, a drag or a hover on a pane means, given the selected tool. */
public final class Actions {
  private final Store store;
  private final Tools tools;
  private final Overlays overlays;
  private final BoxZoom boxZoom;

  public Actions(Store store, Tools tools, Overlays overlays) {
    this.store = store;
    this.tools = tools;
    this.overlays = overlays;
    boxZoom = new BoxZoom(store, tools, overlays);
  }

  public Tool boxZoom() {
    return boxZoom;
  }

  /**
   * With no tool, a click in the parameter plane pins c, and one in the dynamical plane seeds an
   * orbit.
   */
  void click(Spot spot) {
    Tool tool = tool(spot);
    if (tool != null) {
      tool.click(spot);
    } else if (spot.plane() == Plane.DYNAMICAL) {
      store.commit(store.scene().with(PageKeys.SEED, spot.point()));
    } else {
      Scene pinned = store.state().pinned(spot.point());
      store.commit(
          store.state().shows(Plane.DYNAMICAL) ? pinned : Planes.facing(pinned, Plane.DYNAMICAL));
    }
  }

  /** The drag that starts at a spot; null if it pans. */
  @Nullable Drag drag(Spot start, double reach, boolean shifted) {
    if (shifted || tools.current() == boxZoom) {
      return boxZoom.drag(start);
    }
    Handle handle = overlays.handleAt(start, reach, store.state());
    if (handle != null) {
      return new HandleDrag(store, handle, start);
    }
    Tool tool = tool(start);
    return tool == null ? null : tool.drag(start);
  }

  /** Lets the Julia set follow the pointer, and returns the CSS cursor for the spot. */
  String hover(Spot spot, double reach) {
    State state = store.state();
    if (overlays.handleAt(spot, reach, state) != null) {
      return "grab";
    }
    if (spot.plane() == Plane.PARAMETER && state.follows() && state.shows(Plane.DYNAMICAL)) {
      store.hover(spot.point());
    }
    return tool(spot) == null ? "crosshair" : "cell";
  }

  void leave(Plane plane) {
    if (plane == Plane.PARAMETER && store.state().follows()) {
      store.hover(null);
    }
  }

  private @Nullable Tool tool(Spot spot) {
    Tool tool = tools.current();
    return tool != null && tool.appliesTo(spot.plane()) ? tool : null;
  }
}
