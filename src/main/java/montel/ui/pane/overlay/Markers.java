package montel.ui.pane.overlay;

import java.util.ArrayList;
import java.util.List;
import montel.number.Decimal;
import montel.script.Plane;
import montel.script.Script;
import montel.ui.pane.input.Handle;
import montel.ui.state.Defaults;
import montel.ui.state.State;

/** The points that can be dragged: c in the parameter plane, and each of the script's defaults. */
public final class Markers implements Layer {
  private static final String C = "c";
  private static final String C_COLOUR = "#ffffff";
  private static final String DEFAULT_COLOUR = "#8ff0c8";

  @Override
  public void draw(Pen pen, State state) {
    for (Handle handle : handles(pen.plane(), state)) {
      String colour = handle.name().equals(C) ? C_COLOUR : DEFAULT_COLOUR;
      pen.handle(
          pen.at(handle.point()),
          colour,
          handle.name().equals(C) ? state.script().parameterName() : handle.name());
    }
  }

  @Override
  public List<Handle> handles(Plane plane, State state) {
    List<Handle> handles = new ArrayList<>();
    for (Script.Parameter parameter : state.script().parameters()) {
      Decimal value = state.scene().get(Defaults.key(parameter));
      handles.add(
          new Handle(
              parameter.name(), value, (now, to) -> Defaults.moved(now.scene(), parameter, to)));
    }
    if (plane == Plane.PARAMETER
        && state.hover() == null
        && (!state.follows() || state.shows(Plane.DYNAMICAL))) {
      handles.add(new Handle(C, state.c(), State::pinned));
    }
    return handles;
  }
}
