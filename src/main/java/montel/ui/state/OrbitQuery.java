package montel.ui.state;

import java.math.BigDecimal;
import java.util.List;
import montel.number.Decimal;
import montel.scene.Keys;
import montel.scene.Scene;
import montel.script.Plane;
import org.jspecify.annotations.Nullable;

/**
 * What an orbit depends on. It leaves out the view, so that an orbit is seldom computed again as
 * one zooms and pans.
 *
 * @param scene for the engine, with a span no wider than the view's, which says how exact to be
 * @param seed null for the critical orbit
 */
public record OrbitQuery(Scene scene, @Nullable Decimal seed) {
  /** The span is rounded to a multiple of so many decimal places: first finely, then coarsely. */
  private static final int FIRST_STEP = 4;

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
    int step = places < 2 * FIRST_STEP ? FIRST_STEP : PLACES_STEP;
    int rounded = Math.min(MAX_PLACES, (Math.max(0, places) / step + 1) * step);
    return new OrbitQuery(scene.with(Keys.SPAN, BigDecimal.ONE.scaleByPowerOfTen(-rounded)), seed);
  }
}
