package montel.ui.pane.overlay;

import java.util.List;
import montel.script.Plane;
import montel.ui.pane.input.Handle;
import montel.ui.state.State;

/** Something drawn over the picture: on a pane, and in a saved PNG. */
public interface Layer {
  /** Draws on the pen's plane. It is called for every frame of a gesture, so it must be quick. */
  void draw(Pen pen, State state);

  /** The points of this layer that can be dragged in a plane. The layer draws them itself. */
  default List<Handle> handles(Plane plane, State state) {
    return List.of();
  }
}
