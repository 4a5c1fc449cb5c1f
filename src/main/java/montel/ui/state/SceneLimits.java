package montel.ui.state;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import montel.scene.Key;
import montel.scene.Keys;
import montel.scene.ParsedScene;
import montel.scene.Scene;

/** Drops those values of an opened scene that are long enough to stall the page. */
final class SceneLimits {
  private static final int MAX_TEXT = 100_000;
  private static final int MAX_PARAMETER_TEXT = 50_000;

  private SceneLimits() {}

  static ParsedScene trimmed(ParsedScene parsed) {
    Scene scene = parsed.scene();
    List<String> notices = new ArrayList<>(parsed.notices());
    for (Key<String> key : List.of(Keys.SCRIPT, PageKeys.DRAFT)) {
      if (scene.get(key).length() > MAX_TEXT) {
        scene = scene.without(key);
        notices.add(pastLimit("The " + key.name() + " is", MAX_TEXT) + ", and was left out.");
      }
    }
    int total = 0;
    for (Map.Entry<String, String> entry : parsed.scene().entries().entrySet()) {
      if (entry.getKey().toLowerCase(Locale.ROOT).startsWith(Keys.PARAMETER_PREFIX)) {
        total += entry.getValue().length();
        scene = total > MAX_PARAMETER_TEXT ? scene.without(entry.getKey()) : scene;
      }
    }
    if (total > MAX_PARAMETER_TEXT) {
      notices.add(
          pastLimit("The defaults' values are", MAX_PARAMETER_TEXT)
              + ", so the last were left out.");
    }
    return new ParsedScene(scene, notices);
  }

  private static String pastLimit(String subject, int limit) {
    return subject + " past the limit of " + Digits.grouped(limit) + " characters";
  }
}
