package montel.ui.state;

import java.math.BigDecimal;
import java.util.List;
import montel.number.Decimal;
import montel.scene.Keys;
import montel.scene.Scene;
import montel.script.Plane;
import org.jspecify.annotations.Nullable;

/**
 * What an orbit depends on. It leaves out the view, so that an orbit is not computed again, and so
 * does not change, as one zooms and pans.
 *
 * @param scene for the engine, with a span that only sets the precision
 * @param seed null for the critical orbit
 */
public record OrbitQuery(Scene scene, @Nullable Decimal seed) {
  /**
   * Doubles are enough while the span has at most this many decimal places, and c and the seed at
   * most 17.
   */
  private static final int MAX_DOUBLE_PLACES = 8;

  private static final int PLACES_STEP = 20;
  private static final int MAX_PLACES = 10_000;

  public static OrbitQuery of(State state, @Nullable Decimal seed) {
    Scene content = PaneScene.of(state, Plane.DYNAMICAL).content();
    int places = Digits.places(state.view(Plane.DYNAMICAL).get(Keys.SPAN));
    for (Decimal number : List.of(state.c(), seed == null ? Decimal.ZERO : seed)) {
      int scale = Math.max(number.re().scale(), number.im().scale());
      places = scale > 17 ? Math.max(places, scale) : places;
    }
    Scene scene =
        content
            .with(Keys.ITERATIONS, state.scene().get(PageKeys.ORBIT_LENGTH))
            .without(Keys.MEASURE);
    int rounded = Math.min(MAX_PLACES, (places / PLACES_STEP + 1) * PLACES_STEP);
    return new OrbitQuery(
        places <= MAX_DOUBLE_PLACES
            ? scene
            : scene.with(Keys.SPAN, BigDecimal.ONE.scaleByPowerOfTen(-rounded)),
        seed);
  }
}
