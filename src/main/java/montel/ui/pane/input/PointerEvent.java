package montel.ui.pane.input;

import org.teavm.jso.JSProperty;
import org.teavm.jso.dom.events.MouseEvent;

/** The parts of the DOM's PointerEvent that gestures use. Positions keep their fractions. */
public interface PointerEvent extends MouseEvent {
  @JSProperty
  int getPointerId();

  @JSProperty
  String getPointerType();

  @JSProperty("clientX")
  double getExactX();

  @JSProperty("clientY")
  double getExactY();
}
