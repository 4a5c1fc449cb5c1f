package montel.ui.state;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import montel.scene.Key;
import montel.scene.Keys;
import montel.scene.Scene;
import montel.script.Plane;

/**
 * How one scene holds two panes. Its top-level keys describe the plane that {@code plane} names,
 * and the same keys after {@code other.} describe the other plane.
 */
public final class Planes {
  public static final String OTHER = "other.";

  /** The keys that each plane has for itself. */
  public static final List<Key<?>> VIEW_KEYS =
      List.of(
          Keys.RE,
          Keys.IM,
          Keys.SPAN,
          Keys.ROTATION,
          Keys.REFLECT,
          Keys.STRETCH,
          Keys.STRETCH_ANGLE,
          Keys.INVERTED);

  private Planes() {}

  /** The same two views, with the given plane's at the top level. */
  public static Scene facing(Scene scene, Plane plane) {
    if (scene.get(Keys.PLANE) == plane) {
      return scene;
    }
    Map<String, String> entries = new LinkedHashMap<>(scene.entries());
    for (Key<?> key : VIEW_KEYS) {
      String near = entries.remove(key.name());
      String far = entries.remove(OTHER + key.name());
      if (far != null) {
        entries.put(key.name(), far);
      }
      if (near != null) {
        entries.put(OTHER + key.name(), near);
      }
    }
    return new Scene(entries).with(Keys.PLANE, plane);
  }

  public static Plane opposite(Plane plane) {
    return plane == Plane.PARAMETER ? Plane.DYNAMICAL : Plane.PARAMETER;
  }

  /** The plane's name, as in "the parameter plane". */
  public static String name(Plane plane) {
    return plane.key() + " plane";
  }

  /** Just the keys that place a view, so that two can be compared. */
  public static Scene viewOnly(Scene view) {
    return only(view, VIEW_KEYS).with(Keys.PLANE, view.get(Keys.PLANE));
  }

  /** The part of a scene that has these keys. */
  static Scene only(Scene scene, List<Key<?>> keys) {
    Map<String, String> entries = new LinkedHashMap<>();
    for (Key<?> key : keys) {
      String text = scene.entries().get(key.name());
      if (text != null) {
        entries.put(key.name(), text);
      }
    }
    return new Scene(entries);
  }

  public static String title(Plane plane) {
    return plane == Plane.PARAMETER ? "Parameter plane" : "Dynamical plane";
  }
}
