package montel.formats;

import static montel.formats.SampleFiles.assertRefused;
import static montel.formats.SampleFiles.open;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertNull;

import java.util.Arrays;
import java.util.Map;
import org.junit.jupiter.api.Test;

class FractalStreamTest {
  static final String SCRIPT = "default p to -0.1 + 0.75i.\riterate z^2 + p*c*π until z escapes.";

  @Test
  void readsTheScriptAndTheSavedView() {
    for (boolean isNamed : new boolean[] {true, false}) {
      assertEquals(
          Map.ofEntries(
              Map.entry("script", SCRIPT.replace('\r', '\n')),
              Map.entry("plane", "dynamical"),
              Map.entry("re", "-0.75"),
              Map.entry("im", "0.125"),
              Map.entry("span", "2.56"),
              Map.entry("cRe", "0.25"),
              Map.entry("cIm", "-0.5"),
              Map.entry("iterations", "300"),
              Map.entry("maxRadius", "10"),
              Map.entry("minRadius", "0.001"),
              Map.entry("epsilon", "0.001")),
          scene(KeyedArchive.document(SCRIPT, isNamed, 3, -0.1)));
    }
  }

  @Test
  void programOneIsTheParameterPlane() {
    assertEquals("parameter", scene(KeyedArchive.document(SCRIPT, true, 1, -0.1)).get("plane"));
  }

  @Test
  void keepsADefaultThatTheUserChanged() {
    assertEquals("0.3+0.75i", scene(KeyedArchive.document(SCRIPT, false, 1, 0.3)).get("param.p"));
    assertNull(scene(KeyedArchive.document(SCRIPT, false, 1, -0.1)).get("param.p"));
  }

  @Test
  void refusesWhatItCannotUse() {
    byte[] whole = KeyedArchive.document(SCRIPT, true, 1, 0);
    assertRefused("cut off", "a.fs", Arrays.copyOf(whole, whole.length / 2));
    assertRefused("no FractalStream document", "a.plist", KeyedArchive.of(Map.of("other", 1)));
    assertRefused("plug-in", "a.fs", KeyedArchive.document("load saddles.", true, 1, 0));
  }

  private static Map<String, String> scene(byte[] file) {
    return open("a.fs", file).scene().entries();
  }
}
