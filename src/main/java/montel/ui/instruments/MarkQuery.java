package montel.ui.instruments;

import montel.dynamics.Instrument;
import montel.dynamics.Mark;
import montel.number.Complex;
import montel.scene.Keys;
import montel.scene.Numbers;
import montel.scene.Scene;
import montel.scene.Setup;
import montel.ui.state.PaneScene;
import montel.ui.state.PictureLimits;
import montel.ui.state.State;

/**
 * What a mark's result depends on.
 *
 * @param content the script and its settings
 * @param depth −log₁₀ of the view's span
 * @param limit the picture's iteration limit
 */
record MarkQuery(Instrument instrument, Scene content, double depth, Complex centre, int limit) {
  /** Findings have digits to spare for this many decades of zoom. */
  private static final double DECADES = 8;

  static MarkQuery of(Mark mark, State state, PictureLimits limits) {
    Scene view = state.live(mark.plane());
    return new MarkQuery(
        mark.instrument(),
        PaneScene.of(state, mark.plane()).content().without(Keys.MEASURE),
        -Numbers.log10(view.get(Keys.SPAN)),
        new Complex(view.get(Keys.RE).doubleValue(), view.get(Keys.IM).doubleValue()),
        Setup.iterations(limits.apply(view)));
  }

  /** Whether this query's result is valid for another too. */
  boolean covers(MarkQuery other) {
    if (!content.equals(other.content) || other.depth > depth + DECADES) {
      return false;
    }
    return switch (instrument) {
      case RAY, EQUIPOTENTIAL -> other.depth > depth - DECADES;
      case CRITICAL_POINTS ->
          other.depth > depth - 0.5 && other.centre.minus(centre).abs() <= Math.pow(10, -depth) / 2;
      case INSPECT -> other.limit <= limit;
      default -> true;
    };
  }
}
