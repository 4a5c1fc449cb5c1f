package montel.ui.state;

import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import montel.colour.ColourKeys;
import montel.scene.Keys;
import montel.scene.Scene;
import montel.script.Plane;

/**
 * What a pane draws, in parts that call for different work when they change.
 *
 * @param content the keys that decide what lies at each point of the plane
 * @param view the keys that place the pane on the plane
 * @param colours the keys that only repaint
 */
public record PaneScene(Scene content, Scene view, Scene colours) {
  public static PaneScene of(State state, Plane plane) {
    Scene live = state.live(plane);
    Map<String, String> content = new HashMap<>(live.entries());
    Set<String> names = new HashSet<>(Set.of(PageKeys.SHORTCUTS.name(), PageKeys.ANTIALIAS.name()));
    Keys.ALL.forEach(key -> names.add(key.name()));
    Planes.VIEW_KEYS.forEach(key -> names.remove(key.name()));
    if (plane == Plane.PARAMETER) {
      names.removeAll(Set.of(Keys.C_RE.name(), Keys.C_IM.name()));
    }
    content
        .keySet()
        .removeIf(name -> !names.contains(name) && !name.startsWith(Keys.PARAMETER_PREFIX));
    return new PaneScene(
        new Scene(content), Planes.viewOnly(live), Planes.only(live, ColourKeys.ALL));
  }

  public String script() {
    return content.get(Keys.SCRIPT);
  }

  /** The scene for the engine. */
  public Scene scene() {
    Map<String, String> entries = new HashMap<>(content.entries());
    entries.putAll(view.entries());
    entries.putAll(colours.entries());
    return new Scene(entries);
  }
}
