package montel.ui.editor;

import montel.maps.TypedMap;
import montel.number.Decimal;
import montel.scene.Home;
import montel.scene.Keys;
import montel.scene.Scene;
import montel.script.Plane;
import montel.script.Script;
import montel.ui.state.Edits;
import montel.ui.state.PageKeys;
import montel.ui.state.State;

/**
 * What becomes of the views when a typed map is edited: they follow it until the user moves them.
 */
final class MapEdits {
  private MapEdits() {}

  /** Whether the user has neither moved a view from its home nor pinned c. */
  static boolean isUntouched(State state) {
    for (Plane plane : Plane.values()) {
      Scene view = state.view(plane);
      Decimal home = view.get(Home.centre(plane));
      boolean isHome =
          view.get(Keys.RE).compareTo(home.re()) == 0
              && view.get(Keys.IM).compareTo(home.im()) == 0
              && view.get(Keys.SPAN).compareTo(view.get(Home.side(plane))) >= 0;
      if (!isHome && state.shows(plane)) {
        return false;
      }
    }
    return !state.hasParameter() || state.follows();
  }

  /** The same scene with another text, and without a limit that only the last map needed. */
  static Scene revised(State state, String text, Script script) {
    Scene scene = Edits.revised(state, text, script);
    TypedMap last = state.script().map();
    boolean wasFixed = last != null && last.needsFixedLimit();
    return wasFixed && scene.get(Keys.ITERATIONS) == Home.FIXED_LIMIT
        ? scene.without(Keys.ITERATIONS)
        : scene;
  }

  /** The scene with its map framed, and with a Julia set that follows the pointer. */
  static Scene framed(Scene scene, Script script) {
    return script.map() == null
        ? scene
        : Home.framed(scene.without(Keys.C_RE).without(Keys.C_IM), script)
            .with(PageKeys.FOLLOW, true);
  }
}
