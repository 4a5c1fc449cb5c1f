package montel.ui.pane.input;

import java.util.function.BiFunction;
import montel.number.Decimal;
import montel.scene.Scene;
import montel.ui.state.State;

/**
 * A point that can be dragged.
 *
 * @param name tells it from the other handles
 * @param moved gives the scene with this point at a new value
 */
public record Handle(String name, Decimal point, BiFunction<State, Decimal, Scene> moved) {}
