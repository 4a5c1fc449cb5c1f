package montel.scene;

import java.util.ArrayList;
import java.util.List;
import montel.base.InputException;

/** A scene read from outside, and a sentence for the user on each thing that was left out of it. */
public record ParsedScene(Scene scene, List<String> notices) {
  private static final int QUOTED_LENGTH = 40;

  /** The start of a text from outside, in quotes, for a notice or an error. */
  public static String quote(String text) {
    boolean isLong = text.length() > QUOTED_LENGTH;
    return '"' + (isLong ? text.substring(0, QUOTED_LENGTH) + "…" : text) + '"';
  }

  /** Drops each of these keys, and each parameter, whose value is bad, with a notice. */
  public ParsedScene checked(List<? extends Key<?>> keys) {
    List<Key<?>> all = new ArrayList<>(keys);
    for (String name : scene.entries().keySet()) {
      if (name.startsWith(Keys.PARAMETER_PREFIX)) {
        all.add(Keys.point(name));
      }
    }
    Scene valid = scene;
    List<String> allNotices = new ArrayList<>(notices);
    for (Key<?> key : all) {
      try {
        valid.get(key);
      } catch (InputException e) {
        valid = valid.without(key);
        allNotices.add(e.getMessage() + " Its default is used instead.");
      }
    }
    return new ParsedScene(valid, List.copyOf(allNotices));
  }
}
