package montel.formats;

import static java.lang.Math.abs;
import static montel.formats.SampleFiles.assertIterates;
import static montel.formats.SampleFiles.assertNotices;
import static montel.formats.SampleFiles.assertRefused;
import static montel.formats.SampleFiles.power;
import static org.junit.jupiter.api.Assertions.assertEquals;

import java.util.Map;
import montel.number.Complex;
import montel.scene.ParsedScene;
import montel.scene.Shape;
import org.junit.jupiter.api.Test;

class FraktalerTest {
  private static final String ZOOM = "location.zoom = \"1\"\n";

  @Test
  void readsTheViewAndFillsInDefaults() {
    Map<String, String> scene = open(SampleFiles.TOML).scene().entries();
    assertEquals("-0.50000000000000000001", scene.get("re"));
    assertEquals("0.005", scene.get("span"));
    assertEquals("2000", scene.get("iterations"));
    assertEquals(
        Map.of(
            "script", "iterate z^2 + c until z escapes.\n",
            "re", "0",
            "im", "0",
            "span", "4",
            "iterations", "1024",
            "maxRadius", "625"),
        open("program = 'fraktaler-3'").scene().entries());
  }

  @Test
  void headersDottedKeysAndInlineTablesAgree() {
    ParsedScene dotted =
        open("location.real = \"1\"\nlocation.zoom = \"2\"\n[[formula]]\npower = 3");
    assertEquals(dotted, open("[ location ]\n'real' = '1'\nzoom = 2\n[[formula]]\npower = 3"));
    assertEquals(
        dotted, open("location = {real = \"1\", zoom = \"2\"}\nformula = [\n{power = 3},\n]"));
  }

  @Test
  void blocksTakeTurnsAndRotateInSinglePrecision() {
    Complex turn = new Complex((float) (Math.sqrt(3) / 2), 0.5);
    assertIterates(
        open(SampleFiles.TOML).scene(),
        (n, z) -> {
          Complex square = z.times(z);
          Complex turned = new Complex(square.re(), abs(square.im())).times(z).times(turn);
          return switch (n % 3) {
            case 0 -> power(new Complex(abs(z.re()), -z.im()), 3);
            case 1 -> new Complex(-turned.re(), turned.im());
            default -> square;
          };
        });
  }

  @Test
  void anAbsUndoesANegationBeforeIt() {
    assertIterates(
        open("[[formula]]\nopcodes = \"negx negy absx sqr negx negy sqr add\"").scene(),
        (n, z) -> power(new Complex(abs(z.re()), -z.im()), 4));
  }

  @Test
  void reflectionTurnsTheRotationRound() {
    String transform =
        "[transform]\nreflect = true\nrotate = 90\nstretch_amount = 100\nstretch_angle = 90";
    // (3, 2), reflected (3, −2), stretched along y (1.5, −4), and turned by −90°.
    Complex offset = Shape.of(open(ZOOM + transform).scene()).apply(3, 2);
    assertEquals(0, offset.minus(new Complex(-4, -1.5)).abs(), 1e-9);
  }

  @Test
  void namesWhatItCannotDo() {
    assertNotices("exponential map", open(ZOOM + "transform.exponential_map = true"));
    assertNotices(
        "GLSL", open(ZOOM + "[colour]\nuniforms = []\nshader = \"\"\"\n[x] # \"\n\"\"\""));
  }

  @Test
  void refusesWhatIsDamaged() {
    assertRefused("cut off: line 2", "a.toml", ZOOM + "location.real = \"0.12");
    assertRefused("line 2 should have \"=\"", "a.toml", ZOOM + "bailout.iterations 5\n");
    assertRefused("\"tan\"", "a.toml", "[[formula]]\nopcodes = \"tan add\"");
    assertRefused("\"add\"", "a.toml", "[[formula]]\nopcodes = \"sqr\"");
    assertRefused("limit", "a.toml", ZOOM + "a = " + "[".repeat(100_000));
    assertRefused("limit", "a.toml", ZOOM + "[[formula]]\n".repeat(100));
  }

  private static ParsedScene open(String text) {
    return SampleFiles.open("a.f3.toml", text);
  }
}
