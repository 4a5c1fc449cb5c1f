package montel.sweep;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.Random;
import montel.number.Decimal;
import montel.scene.Keys;
import montel.scene.Scene;
import montel.script.Plane;

/**
 * A scene without its limit and size.
 *
 * @param focus the point of interest, which need not be the centre
 * @param horizon a limit at which the view shows its detail
 */
record View(Scene scene, Decimal focus, int horizon) {
  /** With a span of 2^scale, and the focus off the centre three times in four. */
  static View of(Scene scene, Decimal focus, double scale, int horizon, Random random) {
    BigDecimal span =
        BigDecimal.valueOf(2)
            .pow((int) Math.floor(scale), MathContext.DECIMAL64)
            .multiply(
                BigDecimal.valueOf(Math.pow(2, scale - Math.floor(scale))), new MathContext(3))
            .min(Keys.MAX_SPAN)
            .stripTrailingZeros();
    Decimal centre = focus;
    if (random.nextInt(4) > 0) {
      Decimal offset = Decimal.of(random.nextDouble(-0.4, 0.4), random.nextDouble(-0.3, 0.3));
      centre = rounded(focus.plus(offset.times(span)), span.scale() + 6);
    }
    Scene framed = scene.with(Keys.RE, centre.re()).with(Keys.IM, centre.im());
    return new View(framed.with(Keys.SPAN, span), focus, horizon);
  }

  static Decimal rounded(Decimal point, int places) {
    return new Decimal(
        point.re().setScale(places, RoundingMode.HALF_EVEN).stripTrailingZeros(),
        point.im().setScale(places, RoundingMode.HALF_EVEN).stripTrailingZeros());
  }

  /** The same picture as the home view of a script that does the zooming itself. */
  View writtenIntoScript() {
    String name = scene.get(Keys.PLANE) == Plane.PARAMETER ? "c" : "z";
    BigDecimal factor = scene.get(Keys.SPAN).divide(BigDecimal.valueOf(4));
    Decimal centre = new Decimal(scene.get(Keys.RE), scene.get(Keys.IM));
    String zoom =
        "set %s to (%s, %s) + %s*%1$s. ".formatted(name, centre.re(), centre.im(), factor);
    Scene home = scene.without(Keys.RE).without(Keys.IM).without(Keys.SPAN);
    return new View(
        home.with(Keys.SCRIPT, zoom + scene.get(Keys.SCRIPT)),
        focus.minus(centre).times(BigDecimal.ONE.divide(factor, MathContext.DECIMAL64)),
        horizon);
  }

  View with(String key, Object value) {
    return new View(scene.with(key, value.toString()), focus, horizon);
  }
}
