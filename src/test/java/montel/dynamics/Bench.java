package montel.dynamics;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import montel.base.InputException;
import montel.number.Decimal;
import montel.scene.Keys;
import montel.scene.Numbers;
import montel.scene.Scene;
import montel.script.Pixel;

/** A scene to use instruments on. Settings and arguments are written "name=value". */
record Bench(Scene scene) {
  static final Bench QUADRATIC = of("iterate z^2 + c until z escapes.");

  static Bench of(String script) {
    return new Bench(Scene.EMPTY.with(Keys.SCRIPT, script));
  }

  Bench with(String... settings) {
    return new Bench(with(scene, settings));
  }

  Bench julia(String c) {
    Decimal value = Numbers.complex(c);
    return with("plane=dynamical", "cRe=" + value.re(), "cIm=" + value.im());
  }

  /** The finding as the page gets it from a worker. */
  Finding use(Instrument instrument, String... arguments) {
    Finding finding =
        instrument.use(
            scene, Pixel.setup(scene, 1000, 1000), with(Scene.EMPTY, arguments), share -> {});
    return Finding.decode(finding.encode());
  }

  Scene framing(Finding minibrot) {
    return minibrot.framing(scene, Pixel.setup(scene, 1, 1).script());
  }

  void assertRefuses(String reason, Instrument instrument, String... arguments) {
    String message =
        assertThrows(InputException.class, () -> use(instrument, arguments)).getMessage();
    assertTrue(message.contains(reason), message);
  }

  static void assertNear(String expected, Decimal actual, double tolerance) {
    double distance = actual.minus(Numbers.complex(expected)).round().abs();
    assertEquals(0, distance, tolerance, Numbers.format(actual) + " is not " + expected);
  }

  static void assertAt(String expected, Finding finding) {
    assertTrue(finding.facts().has(Finding.POINT), finding.summary());
    assertNear(expected, finding.facts().get(Finding.POINT), 2e-15);
  }

  private static Scene with(Scene scene, String... settings) {
    Scene result = scene;
    for (String setting : settings) {
      String[] parts = setting.split("=", 2);
      result = result.with(parts[0], parts[1]);
    }
    return result;
  }
}
