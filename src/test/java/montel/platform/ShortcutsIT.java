package montel.platform;

import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import montel.gallery.Example;
import montel.gallery.Examples;
import montel.harness.BrowserTest;
import montel.platform.EnginePage.Picture;
import montel.scene.Keys;
import montel.scene.Scene;
import org.junit.jupiter.api.Test;

class ShortcutsIT extends BrowserTest {
  private static final int WIDTH = 250;
  private static final int HEIGHT = 200;

  /** A chaotic pixel's count depends on its rounding, and so on the tier that computes it. */
  private static final int ALLOWED = WIDTH * HEIGHT / 10_000;

  @Test
  void changeAtMostOnePixelInTenThousandOfEveryGalleryScene() {
    EnginePage engine = EnginePage.start(blank());
    List<String> failures = new ArrayList<>();
    for (Example example : Examples.all()) {
      long changed = changed(engine, example.scene());
      if (changed > ALLOWED) {
        failures.add(example.title() + ": " + changed);
      }
    }
    assertEquals(List.of(), failures);
  }

  @Test
  void eraseNeitherDustNorIslandsNorASetWithinOneRectangle() {
    EnginePage engine = EnginePage.start(blank());
    Scene quadratic = Scene.EMPTY.with(Keys.SCRIPT, "iterate z^2+c until z escapes.");
    List<Scene> scenes =
        List.of(
            quadratic.with("span", "300").with("re", "9").with("im", "7").with("maxRadius", "1e4"),
            quadratic
                .with("plane", "dynamical")
                .with("cRe", "0.3")
                .with("cIm", "0.01")
                .with("iterations", "30"),
            quadratic.with("inverted", "1").with("span", "100").with("re", "9").with("im", "7"),
            Scene.EMPTY
                .with(Keys.SCRIPT, "iterate z^2+0.002/(z-0.3) until z escapes.")
                .with("maxRadius", "1.5"),
            Scene.EMPTY
                .with(Keys.SCRIPT, "iterate z^2 until z vanishes.")
                .with("span", "100")
                .with("re", "9")
                .with("im", "7"));
    for (Scene scene : scenes) {
      assertEquals(0, changed(engine, scene), scene.toString());
    }
  }

  @Test
  void keepThePixelsOfAChannelThinnerThanAPixel() {
    Scene pinched =
        Scene.EMPTY
            .with(Keys.SCRIPT, "iterate z^2-0.76 until z escapes.")
            .with("re", "-0.5")
            .with("im", "0.01")
            .with("span", "1")
            .with("rotation", "23")
            .with("iterations", "100000");
    EnginePage engine = EnginePage.start(blank());
    assertArrayEquals(
        engine.render(pinched, 300, 240, false).counts(),
        engine.render(pinched, 300, 240, true).counts());
  }

  private static long changed(EnginePage engine, Scene scene) {
    Picture plain = engine.render(scene, WIDTH, HEIGHT, false);
    Picture quick = engine.render(scene, WIDTH, HEIGHT, true);
    return IntStream.range(0, WIDTH * HEIGHT)
        .filter(i -> plain.counts()[i] != quick.counts()[i] || plain.flags()[i] != quick.flags()[i])
        .count();
  }
}
