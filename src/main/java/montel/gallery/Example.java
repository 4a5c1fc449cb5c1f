package montel.gallery;

import montel.scene.Keys;
import montel.scene.Scene;
import montel.script.Plane;

/** A scene with a title and a line of explanation. Its thumbnail shows the plane that it names. */
public record Example(String title, String explanation, Scene scene) {
  Example(String title, String explanation, String script) {
    this(title, explanation, Scene.EMPTY.with(Keys.SCRIPT, script));
  }

  Example view(String re, String im, String span) {
    return with("re", re).with("im", im).with("span", span);
  }

  /** The view of the plane beside the one that the scene names. */
  Example otherView(String re, String im, String span) {
    return with("other.re", re).with("other.im", im).with("other.span", span);
  }

  /** Pins the parameter. */
  Example c(String re, String im) {
    return with("cRe", re).with("cIm", im);
  }

  /** Pins the parameter and turns to its dynamical plane. */
  Example julia(String re, String im) {
    return c(re, im).with("plane", Plane.DYNAMICAL.key());
  }

  /** Gives the whole window to the one plane. */
  Example alone() {
    return with("panes", "one");
  }

  Example iterations(int limit) {
    return with("iterations", String.valueOf(limit));
  }

  Example palette(String name) {
    return with("palette", name);
  }

  /** Overlays of the instruments, each as in a link. */
  Example marks(String... marks) {
    return with("marks", String.join(";", marks));
  }

  Example with(String key, String value) {
    return new Example(title, explanation, scene.with(key, value));
  }
}
