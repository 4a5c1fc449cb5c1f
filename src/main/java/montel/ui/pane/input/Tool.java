package montel.ui.pane.input;

import montel.script.Plane;
import montel.ui.pane.Spot;
import org.jspecify.annotations.Nullable;

/** What a click or a drag on a pane does. Enter on a focused pane clicks its centre. */
public interface Tool {
  /** What to do, shown while the tool is selected: "Click near a periodic point". */
  String hint();

  /** In a plane where it does not apply, clicks and drags act as usual. */
  default boolean appliesTo(Plane plane) {
    return true;
  }

  default void click(Spot spot) {}

  /** Called once a press has begun to move. Returning null lets the drag pan the view. */
  default @Nullable Drag drag(Spot start) {
    return null;
  }
}
