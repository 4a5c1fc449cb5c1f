package montel.formats;

import static java.lang.Math.abs;
import static montel.formats.SampleFiles.assertIterates;
import static montel.formats.SampleFiles.assertNotices;
import static montel.formats.SampleFiles.assertRefused;
import static montel.formats.SampleFiles.power;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Map;
import montel.base.InputException;
import montel.colour.ColourKeys;
import montel.formats.location.KfrWriter;
import montel.number.Complex;
import montel.scene.Keys;
import montel.scene.ParsedScene;
import montel.scene.Scene;
import montel.scene.Shape;
import montel.script.Compiler;
import org.junit.jupiter.api.Test;

class KfrTest {
  private static final String VIEW = "Re: 0\nIm: 0\nZoom: 1\n";

  @Test
  void readsTheViewExactly() {
    ParsedScene reading = open(SampleFiles.KFR);
    Map<String, String> scene = reading.scene().entries();
    assertEquals("-1.7490812690237420000000000000001", scene.get("re"));
    assertEquals("0.0025", scene.get("im"));
    assertEquals("0.002", scene.get("span"));
    assertEquals("700", scene.get("iterations"));
    assertEquals("10000", scene.get("maxRadius"));
    assertEquals(List.of(), reading.notices());
    assertEquals("4e-1086", open("Re: 0\nIm: 0\nZoom: 1E1086").scene().entries().get("span"));
  }

  @Test
  void coloursRunAtTheFilesRate() {
    Scene scene = open(SampleFiles.KFR).scene();
    double turns = scene.get(ColourKeys.DENSITY) * scene.get(ColourKeys.TRANSFER).turns(100);
    assertEquals((100 / 0.5 + 256) / 1024, turns + scene.get(ColourKeys.OFFSET), 1e-12);
    assertEquals(0x000764, scene.get(ColourKeys.PALETTE).swatch(4)[0]);
    assertEquals(0xFFAA00, scene.get(ColourKeys.PALETTE).swatch(4)[2]);
  }

  @Test
  void theImaginaryAxisPointsDownUnlessItSaysOtherwise() {
    double cos = Math.cos(Math.PI / 6);
    Complex rotated = Shape.of(open(VIEW + "RotateAngle: 30").scene()).apply(3, -2);
    assertEquals(0, rotated.minus(new Complex(3 * cos - 2 * 0.5, 3 * 0.5 + 2 * cos)).abs(), 1e-9);
    assertEquals(new Complex(3, -2), Shape.of(open(VIEW + "ImagPointsUp: 1").scene()).apply(3, -2));
    assertEquals(
        new Complex(12, 0.5), Shape.of(open(VIEW + "StretchAmount: 2").scene()).apply(3, -2));
  }

  @Test
  void eachTypeIteratesItsFormula() {
    for (int type = 0; type < 10; type++) {
      for (int exponent = 2; exponent <= 5; exponent++) {
        int t = type;
        int p = exponent;
        assertIterates(
            open("FractalType: " + t + "\nPower: " + p).scene(), (n, z) -> step(t, p, z));
      }
    }
  }

  private static Complex step(int type, int exponent, Complex z) {
    Complex base =
        switch (type) {
          case 1 -> new Complex(abs(z.re()), abs(z.im()));
          case 4, 5 -> z.conj();
          case 6, 8 -> new Complex(abs(z.re()), -z.im());
          case 7, 9 -> new Complex(z.re(), -abs(z.im()));
          default -> z;
        };
    Complex w = power(base, exponent);
    return switch (type) {
      case 2 -> new Complex(abs(w.re()), abs(w.im()));
      case 3, 5, 8, 9 -> new Complex(abs(w.re()), w.im());
      default -> w;
    };
  }

  @Test
  void aHybridRepeatsItsGroupsFromTheLoopStart() {
    assertIterates(
        open(SampleFiles.HYBRID_KFR).scene(),
        (n, z) -> {
          if (n == 0) {
            return z.times(z);
          } else if (n % 3 == 0) {
            return z.times(z).times(new Complex(z.re(), abs(z.im()))).times(-0.5);
          }
          Complex cube = power(new Complex(abs(z.re()), -z.im()), 3);
          return cube.times(new Complex(0.5, 0.25)).minus(new Complex(-z.re(), z.im()).times(0.5));
        });
  }

  @Test
  void theScriptIsReadable() {
    assertEquals(
        "// Burning Ship\npar set z to 0.5-1i.\niterate (abs(re(z)), abs(im(z)))^3 + c until z escapes.\n",
        open("FractalType: 1\nPower: 3\nSeedR: 0.5\nSeedI: -1").scene().get(Keys.SCRIPT));
  }

  @Test
  void namesWhatItCannotDo() {
    Map.of(
            "FractalType: 97", "FractalType 97",
            "Iterations: 90000000000", "90000000000 iterations",
            "Slopes: 1", "relief",
            "MultiColor: 1", "MultiColor",
            "BailoutNormPreset: 2", "not a circle",
            "ColorMethod: 9", "ColorMethod 9",
            "UseOpenGL: 1\nGLSL: vec3\\ colour(){}", "GLSL",
            "Rotate: 1.5", "Rotate",
            "RotateAngle: 5\nStretchAmount: 1", "different orders")
        .forEach((line, feature) -> assertNotices(feature, open(VIEW + line)));
  }

  @Test
  void refusesWhatIsDamaged() {
    assertRefused("no \"Zoom:\" line", "a.kfr", "Re: 0\nIm: 0.12");
    assertRefused("Re is \"0,5\"", "a.kfr", "Re: 0,5\nIm: 0\nZoom: 1");
    assertRefused("not a positive", "a.kfr", "Re: 0\nIm: 0\nZoom: 0");
    assertRefused("limits", "a.kfr", "Re: 0\nIm: 0\nZoom: 1e20000");
    assertRefused("cut off", "a.kfr", VIEW + "Colors: 1,2,3,4");
    assertRefused("stretch is too large", "a.kfr", VIEW + "StretchAmount: 2000");
    assertRefused("seven numbers", "a.kfr", "UseHybridFormula: 1\nHybridFormula: 0/1|1,1;0;0");
  }

  @Test
  void aSavedLocationOpensAsTheSameView() {
    Scene scene =
        Scene.EMPTY
            .with("re", "-0." + "123456789".repeat(60))
            .with("im", "1e-520")
            .with("span", "2.5e-500")
            .with("iterations", "123456")
            .with("maxRadius", "50")
            .with("rotation", "12.5");
    for (Scene saved : List.of(scene, scene.with(Keys.REFLECT, true).with(Keys.STRETCH, 4.0))) {
      String text = save(saved, "iterate z*z + c until z escapes.");
      assertTrue(text.contains("\r\nZoom: 1.6E500\r\n"), text);
      assertTrue(open(text).scene().entries().entrySet().containsAll(saved.entries().entrySet()));
    }
  }

  @Test
  void onlyTheMandelbrotSetCanBeSaved() {
    for (String script :
        List.of(
            "iterate z^3 + c until z escapes.",
            "iterate bar(z)^2 + c until z escapes.",
            "set z to 0.01. iterate z^2 + c until z escapes.",
            "repeat 1e12 times set z to z^2 + c.",
            "iterate z^2 - 1 until z escapes.")) {
      assertThrows(InputException.class, () -> save(Scene.EMPTY, script), script);
    }
    Scene julia = Scene.EMPTY.with("plane", "dynamical");
    assertThrows(InputException.class, () -> save(julia, "iterate z^2+c until z escapes."));
  }

  private static String save(Scene scene, String script) {
    return KfrWriter.write(scene, Compiler.compile(script).orThrow());
  }

  private static ParsedScene open(String text) {
    return SampleFiles.open("a.kfr", text);
  }
}
