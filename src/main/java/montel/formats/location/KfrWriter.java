package montel.formats.location;

import java.math.BigDecimal;
import java.util.List;
import montel.base.InputException;
import montel.colour.ColourKeys;
import montel.colour.TransferFunction;
import montel.formats.SceneBuilder;
import montel.ir.Interpreter;
import montel.ir.Variable;
import montel.number.Complex;
import montel.number.DoubleArithmetic;
import montel.scene.Keys;
import montel.scene.Numbers;
import montel.scene.Scene;
import montel.scene.Setup;
import montel.script.Plane;
import montel.script.Script;

/** Writes a place in the Mandelbrot set as a Kalles Fraktaler location. */
public final class KfrWriter {
  private static final int PALETTE_KEYS = 256;
  private static final int TRIAL_ITERATIONS = 40;

  /** Parameters in every quadrant, inside the set and out, at which a script is tried. */
  private static final List<Complex> TRIALS =
      List.of(
          new Complex(0.41, 0.07),
          new Complex(-0.77, 0.23),
          new Complex(-1.31, -0.29),
          new Complex(0.17, -0.71),
          new Complex(-0.13, 0.31));

  private final StringBuilder text = new StringBuilder();

  private KfrWriter() {}

  /** Throws InputException, naming the cause, unless the scene is such a place. */
  public static String write(Scene scene, Script script) {
    if (scene.get(Keys.INVERTED)) {
      throw new InputException("A .kfr cannot hold a view in the coordinate 1/z.");
    }
    Scene trial = scene.with(Keys.ITERATIONS, TRIAL_ITERATIONS).without(Keys.MAX_RADIUS);
    Setup setup = Setup.of(trial, script, 1, 1);
    if (setup.plane() != Plane.PARAMETER || !TRIALS.stream().allMatch(c -> isQuadratic(setup, c))) {
      throw new InputException(
          "Only the parameter plane of z^2 + c, from z = 0, can be saved as a .kfr.");
    }
    KfrWriter writer = new KfrWriter();
    writer.writeView(scene);
    writer.writeColours(scene);
    return writer.text.toString();
  }

  /** Whether the script counts as z² + c does, to the same last z, however it is written. */
  private static boolean isQuadratic(Setup setup, Complex c) {
    Complex z = Complex.ZERO;
    int count = 0;
    for (int iteration = 1; iteration <= TRIAL_ITERATIONS && count == 0; iteration++) {
      z = z.times(z).plus(c);
      count = z.abs() > Keys.MAX_RADIUS.fallback().doubleValue() ? iteration : 0;
    }
    Interpreter<Complex> run = new Interpreter<>(DoubleArithmetic.INSTANCE, setup.inputs());
    int[] budget = {20 * TRIAL_ITERATIONS};
    run.observe((loop, iterations) -> budget[0]-- > 0);
    return run.run(setup.program(), c)
        && run.whole(Variable.COUNT) == count
        && run.evaluate(setup.script().z()).minus(z).abs() < 1e-9;
  }

  private void writeView(Scene scene) {
    line("Re", scene.get(Keys.RE).toPlainString());
    line("Im", scene.get(Keys.IM).toPlainString());
    line(
        "Zoom",
        Numbers.format(SceneBuilder.reciprocalHeight(scene.get(Keys.SPAN))).replace('e', 'E'));
    line("Iterations", Setup.iterations(scene));
    line("FractalType", 0);
    line("Power", 2);
    line("BailoutRadiusPreset", 3);
    line("BailoutRadiusCustom", Numbers.format(scene.get(Keys.MAX_RADIUS)));
    line("ImagPointsUp", scene.get(Keys.REFLECT) ? 0 : 1);
    line("RotateAngle", scene.get(Keys.ROTATION));
    line("StretchAngle", scene.get(Keys.STRETCH_ANGLE));
    line("StretchAmount", Math.log(scene.get(Keys.STRETCH)) / Math.log(2));
  }

  /** KF has no scale that fits itself to the view; the square root comes nearest. */
  private void writeColours(Scene scene) {
    TransferFunction transfer = scene.get(ColourKeys.TRANSFER);
    int method =
        KfColours.TRANSFERS.indexOf(
            transfer == TransferFunction.AUTO ? TransferFunction.SQRT : transfer);
    line("ColorMethod", method);
    line(
        "IterDiv",
        KfColours.TRANSFERS.get(method).perTurn()
            / (KfColours.CYCLE * scene.get(ColourKeys.DENSITY)));
    line(
        "ColorOffset",
        Math.round(scene.get(ColourKeys.OFFSET) * KfColours.CYCLE) & KfColours.CYCLE - 1);
    line("Smooth", 1);
    line("Colors", triples(scene.get(ColourKeys.PALETTE).swatch(PALETTE_KEYS)));
    line("InteriorColor", triples(scene.get(ColourKeys.INTERIOR)));
  }

  private static String triples(int... colours) {
    StringBuilder list = new StringBuilder();
    for (int i = 0; i < 3 * colours.length; i++) {
      list.append(colours[i / 3] >> i % 3 * 8 & 0xFF).append(',');
    }
    return list.toString();
  }

  private void line(String name, double value) {
    line(name, Numbers.format(BigDecimal.valueOf(value)));
  }

  private void line(String name, String value) {
    text.append(name).append(": ").append(value).append("\r\n");
  }
}
