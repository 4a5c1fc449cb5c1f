package montel.ui.state;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import montel.colour.ColourKeys;
import montel.scene.Key;
import montel.scene.Keys;
import montel.scene.Scene;
import montel.script.Plane;
import montel.script.Script;

/** What becomes of a scene when its script is edited. */
public final class Edits {
  private static final BigDecimal ZOOMED_SPAN = new BigDecimal("0.5");

  /** These and the colour keys suit any script, so a new script keeps them. */
  private static final List<Key<?>> PREFERENCES =
      List.of(
          Keys.MAX_RADIUS,
          Keys.MIN_RADIUS,
          Keys.EPSILON,
          Keys.MEASURE,
          PageKeys.AXES,
          PageKeys.READOUT,
          PageKeys.SHORTCUTS,
          PageKeys.ANTIALIAS,
          PageKeys.ORBIT_LENGTH,
          PageKeys.ORBIT_COLOUR,
          PageKeys.ORBIT_ALONE);

  private Edits() {}

  /** The scene with text that is not drawn yet. */
  public static Scene drafted(Scene scene, String text) {
    return text.equals(scene.get(Keys.SCRIPT))
        ? scene.without(PageKeys.DRAFT)
        : scene.with(PageKeys.DRAFT, text);
  }

  /** The same views with a changed script. A default whose initial value was edited takes it. */
  public static Scene revised(State state, String text, Script script) {
    Scene scene =
        script.plane() == state.script().plane() ? state.scene() : state.view(script.plane());
    for (Script.Parameter parameter : script.parameters()) {
      if (!state.script().parameters().contains(parameter)) {
        scene = scene.without(Defaults.key(parameter));
      }
    }
    return Defaults.only(scene, script).without(PageKeys.DRAFT).with(Keys.SCRIPT, text);
  }

  /** A wholly new script: the old one's views, limit, points and overlays mean nothing for it. */
  public static Scene replaced(State state, String text) {
    List<Key<?>> kept = new ArrayList<>(PREFERENCES);
    kept.addAll(ColourKeys.ALL);

    Scene scene = Planes.only(state.scene(), kept).with(Keys.SCRIPT, text);
    for (Key<BigDecimal> key : List.of(Keys.RE, Keys.IM, Keys.SPAN)) {
      scene =
          scene
              .with(key, key.fallback())
              .with(key.named(Planes.OTHER + key.name()), key.fallback());
    }
    return scene;
  }

  /** Whether either plane is zoomed in so far that the user would mind losing the view. */
  public static boolean isZoomed(State state) {
    return Arrays.stream(Plane.values())
        .anyMatch(plane -> state.view(plane).get(Keys.SPAN).compareTo(ZOOMED_SPAN) < 0);
  }
}
