package montel.formats;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.function.BiFunction;
import montel.base.InputException;
import montel.number.Complex;
import montel.scene.Keys;
import montel.scene.ParsedScene;
import montel.scene.Scene;
import montel.script.Pixel;

/** Small files of each kind, and ways to try them. */
public final class SampleFiles {
  public static final String SCRIPT = "// Hénon’s – “own”\niterate z^3 + c\nuntil z escapes.\n";

  public static final String KFR =
      """
      Re: -1.7490812690237420000000000000001
      Im: 2.5E-3
      Zoom: 2.00e003
      Iterations: 700
      IterDiv: 0.5
      ColorOffset: 256
      Colors: 100,7,0,255,255,237,0,170,255,0,2,0,
      FractalType: 1
      Power: 2
      """;

  public static final String HYBRID_KFR =
      """
      UseHybridFormula: 1
      HybridFormula: 1/1|0,0,0,0,2,1,0;0,0,0,0,0,0,0;0/2|1,0,0,1,3,0.5,0.25;0,0,1,0,1,0.5,0;1\
      /1|0,0,0,0,2,1,0;0,1,0,0,1,1,0;2|0,0,0,0,1,1,0;0,0,0,0,0,-2,0;3
      """;

  public static final String TOML =
      """
      program = "fraktaler-3"
      location.real = \"""
      -0.5000000000\\
      0000000001\\
      \"""
      location.imag = "0.25" # a comment
      location.zoom = "8e2"
      bailout.iterations = 2_000
      transform.rotate = 30.0

      [[formula]]
      abs_x = true
      neg_y = true
      power = 3
      [[formula]]
      opcodes = "store sqr absy mul rot{30} negx add"
      [[formula]]
      """;

  public static final String KFP = "Colors: 100,7,0,255,255,237,\nInteriorColor: 1,2,3,\n";
  public static final String MAP = "0 0 0 made for a test\n255 128 0\n 12  34  56\n";

  public static final String GGR =
      """
      GIMP Gradient
      Name: Two parts
      2
      0.0 0.1 0.4 0 0 0 1 1 1 1 1 0 0
      0.4 0.7 1.0 1 0 0 1 0 0 1 1 0 1 0 0
      """;

  public static final String UGR =
      """
      Comment { Two gradients, in color. }

      first {
      gradient:
        title="Red {to} blue" smooth=no index=0 color=255 index=200
        color=16711680
      opacity:
        smooth=no index=100 opacity=255
      }

      second { ; the indices wrap
      gradient:
        smooth=yes index=-100 color=65280 index=500 color=0 index=0 color=8421504
      opacity:
        index=0 opacity=10
      }
      """;

  private SampleFiles() {}

  /** A PNG whose compressed comment is {@link #KFR}. */
  public static byte[] compressedKfrPicture() {
    return PngTest.commented("zTXt", "Comment\0\0", PngTest.deflate(KFR.getBytes(UTF_8)));
  }

  static Opened openAll(String name, byte[] bytes) {
    return Formats.open(name, bytes, bytes.length);
  }

  static ParsedScene open(String name, byte[] bytes) {
    return openAll(name, bytes).applyTo(Scene.EMPTY, 0);
  }

  static ParsedScene open(String name, String text) {
    return open(name, text.getBytes(UTF_8));
  }

  static void assertRefused(String cause, String name, byte[] bytes) {
    String message = assertThrows(InputException.class, () -> openAll(name, bytes)).getMessage();
    assertTrue(message.contains(cause) && message.contains(name), message);
  }

  static void assertRefused(String cause, String name, String text) {
    assertRefused(cause, name, text.getBytes(UTF_8));
  }

  static void assertNotices(String feature, ParsedScene reading) {
    assertTrue(
        String.join("\n", reading.notices()).contains(feature), reading.notices().toString());
  }

  /**
   * Checks a scene's script against a step function of the iteration from 0 and z, to which c is
   * added.
   */
  static void assertIterates(Scene scene, BiFunction<Integer, Complex, Complex> step) {
    int iterations = 9;
    Scene brief = scene.with(Keys.ITERATIONS, iterations);
    for (int quadrant = 0; quadrant < 4; quadrant++) {
      Complex c = new Complex(quadrant % 2 == 0 ? 0.11 : -0.21, quadrant < 2 ? 0.17 : -0.13);
      Complex z = Complex.ZERO;
      for (int n = 0; n < iterations; n++) {
        z = step.apply(n, z).plus(c);
      }
      Complex actual = Pixel.of(brief, c.re(), c.im()).value();
      assertEquals(0, actual.minus(z).abs(), 1e-13, scene.get(Keys.SCRIPT));
    }
  }

  static Complex power(Complex z, int exponent) {
    return exponent == 1 ? z : z.times(power(z, exponent - 1));
  }
}
