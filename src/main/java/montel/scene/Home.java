package montel.scene;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import montel.maps.Framing;
import montel.maps.TypedMap;
import montel.number.Complex;
import montel.number.Decimal;
import montel.script.Plane;
import montel.script.Script;

/** The square to which each plane's view is reset, and the views in which a typed map opens. */
public final class Home {
  private static final Key<Decimal> CENTRE = Keys.point("home");
  private static final Key<BigDecimal> SIDE = Keys.SPAN.named("homeSpan");
  private static final Key<Decimal> JULIA_CENTRE = Keys.point("juliaHome");
  private static final Key<BigDecimal> JULIA_SIDE = Keys.SPAN.named("juliaHomeSpan");

  public static final List<Key<?>> KEYS = List.of(CENTRE, SIDE, JULIA_CENTRE, JULIA_SIDE);

  /** For a map whose automatic limit would rise without end. The detail is there by then. */
  public static final int FIXED_LIMIT = 300;

  /** A framing is in round numbers: this drops only what doubles added to them. */
  private static final MathContext DIGITS = new MathContext(12);

  private Home() {}

  public static Key<Decimal> centre(Plane plane) {
    return plane == Plane.PARAMETER ? CENTRE : JULIA_CENTRE;
  }

  public static Key<BigDecimal> side(Plane plane) {
    return plane == Plane.PARAMETER ? SIDE : JULIA_SIDE;
  }

  /** The scene with its map's home squares; unchanged if its script is no typed map. */
  public static Scene withSquares(Scene scene, Script script) {
    TypedMap map = script.map();
    Scene result = scene;
    for (Plane plane : Plane.values()) {
      if (map != null && (plane == Plane.DYNAMICAL || script.plane() == Plane.PARAMETER)) {
        Framing.Square square =
            plane == Plane.PARAMETER ? map.framing().parameterPlane : map.framing().dynamicalPlane;
        BigDecimal side = decimal(square.side()).max(Keys.MIN_SPAN).min(Keys.MAX_SPAN);
        result = result.with(centre(plane), decimal(square.centre())).with(side(plane), side);
      }
    }
    return result;
  }

  /** The scene of a typed map with both planes at home, and with its c unless the scene has one. */
  public static Scene framed(Scene scene, Script script) {
    TypedMap map = script.map();
    if (map == null) {
      return scene;
    }
    Scene result = withSquares(scene, script);
    if (map.needsFixedLimit() && !scene.has(Keys.ITERATIONS)) {
      result = result.with(Keys.ITERATIONS, FIXED_LIMIT);
    }
    if (script.plane() == Plane.DYNAMICAL) {
      return atHome(result, Plane.DYNAMICAL, "");
    }
    if (!scene.has(Keys.C_RE) && !scene.has(Keys.C_IM)) {
      Decimal c = decimal(map.framing().c);
      result = result.with(Keys.C_RE, c.re()).with(Keys.C_IM, c.im());
    }
    for (Plane plane : Plane.values()) {
      result = atHome(result, plane, plane == scene.get(Keys.PLANE) ? "" : "other.");
    }
    return result;
  }

  /** The same, but only for a scene that has no view of its own. */
  public static Scene framedIfBare(Scene scene, Script script) {
    boolean hasView = scene.has(Keys.RE) || scene.has(Keys.IM) || scene.has(Keys.SPAN);
    return hasView ? scene : framed(scene, script);
  }

  private static Scene atHome(Scene scene, Plane plane, String prefix) {
    Decimal centre = scene.get(centre(plane));
    return scene
        .with(Keys.RE.named(prefix + "re"), centre.re())
        .with(Keys.IM.named(prefix + "im"), centre.im())
        .with(Keys.SPAN.named(prefix + "span"), scene.get(side(plane)));
  }

  private static BigDecimal decimal(double value) {
    return BigDecimal.valueOf(value).round(DIGITS);
  }

  private static Decimal decimal(Complex value) {
    return new Decimal(decimal(value.re()), decimal(value.im()));
  }
}
