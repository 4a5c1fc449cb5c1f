package montel.script;

import montel.ir.Interpreter;
import montel.ir.Program;
import montel.ir.Variable;
import montel.number.Complex;
import montel.number.DoubleArithmetic;
import montel.scene.Keys;
import montel.scene.Scene;
import montel.scene.Setup;

/** What the interpreter makes of one point. */
public record Pixel(int count, int flag, Complex value, double shade) {
  /** On the script's own plane, with the default settings. */
  public static Pixel of(String script, double re, double im) {
    return of(Scene.EMPTY.with(Keys.SCRIPT, script), re, im);
  }

  public static Pixel of(Scene scene, double re, double im) {
    Setup setup = setup(scene, 400, 400);
    return of(setup, setup.program(), new Complex(re, im));
  }

  public static Pixel of(Setup setup, Program program, Complex point) {
    Interpreter<Complex> run = new Interpreter<>(DoubleArithmetic.INSTANCE, setup.inputs());
    run.run(program, point);
    return new Pixel(
        run.whole(Variable.COUNT),
        run.whole(Variable.FLAG),
        run.get(Variable.VALUE),
        run.get(Variable.SHADE).re());
  }

  public static Setup setup(Scene scene, int width, int height) {
    return Setup.of(scene, Compiler.compile(scene.get(Keys.SCRIPT)).orThrow(), width, height);
  }
}
