package montel.ui.state;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import montel.scene.Key;
import montel.scene.Keys;
import montel.scene.Reading;
import montel.scene.Scene;

/** Takes out of a scene from outside what is so long that showing it would stall the page. */
final class Bulk {
  private static final int MOST_TEXT = 100_000;
  private static final int MOST_PARAMETER_TEXT = 50_000;

  private Bulk() {}

  static Reading trimmed(Reading reading) {
    Scene scene = reading.scene();
    List<String> notices = new ArrayList<>(reading.notices());
    for (Key<String> key : List.of(Keys.SCRIPT, PageKeys.DRAFT)) {
      if (scene.get(key).length() > MOST_TEXT) {
        scene = scene.without(key);
        notices.add(pastLimit("The " + key.name() + " is", MOST_TEXT) + ", and was left out.");
      }
    }
    int total = 0;
    for (Map.Entry<String, String> entry : reading.scene().entries().entrySet()) {
      if (entry.getKey().toLowerCase(Locale.ROOT).startsWith(Keys.PARAMETER_PREFIX)) {
        total += entry.getValue().length();
        scene = total > MOST_PARAMETER_TEXT ? scene.without(entry.getKey()) : scene;
      }
    }
    if (total > MOST_PARAMETER_TEXT) {
      notices.add(
          pastLimit("The defaults' values are", MOST_PARAMETER_TEXT)
              + ", so the last were left out.");
    }
    return new Reading(scene, notices);
  }

  private static String pastLimit(String subject, int limit) {
    return subject + " past the limit of " + Digits.grouped(limit) + " characters";
  }
}
