package montel.ui.state;

import java.util.List;
import montel.scene.Keys;
import montel.scene.Link;
import montel.scene.Scene;
import montel.script.Compiler;
import montel.script.Script;

/** States and scenes for tests, written as links. */
final class States {
  private States() {}

  static Scene scene(String link) {
    return Link.read(link, List.of()).scene();
  }

  static State of(String script, String link) {
    Script compiled = Compiler.compile(script).orThrow();
    Scene scene = scene(link).with(Keys.SCRIPT, script);
    return new State(
        scene.has(Keys.PLANE) ? scene : scene.with(Keys.PLANE, compiled.plane()),
        compiled,
        null,
        "");
  }

  /** A view on a pane of 600 by 400 CSS pixels, at a density of 1.5. */
  static Camera camera(Scene view) {
    return new Camera(view, Chart.of(view, 900, 600, 1.5));
  }
}
