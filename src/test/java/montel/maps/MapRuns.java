package montel.maps;

import java.util.ArrayList;
import java.util.List;
import montel.ir.Interpreter;
import montel.ir.Statement.Loop;
import montel.number.Complex;
import montel.number.DoubleArithmetic;
import montel.scene.Keys;
import montel.scene.Scene;
import montel.scene.Setup;
import montel.script.Compiler;
import montel.script.Pixel;

/** Runs a typed map's script in the interpreter. */
final class MapRuns {
  private MapRuns() {}

  static TypedMap map(String text) {
    return Compiler.compile(text).orThrow().map();
  }

  static Setup setup(String text) {
    return Pixel.setup(Scene.EMPTY.with(Keys.SCRIPT, text), 400, 400);
  }

  /** Where the parameter plane starts each orbit of z. */
  static List<Complex> starts(Setup setup, Complex c) {
    List<Complex> starts = new ArrayList<>();
    Interpreter<Complex> run = new Interpreter<>(DoubleArithmetic.INSTANCE, setup.inputs());
    run.observe(
        (statement, iterations) -> {
          if (iterations == 0
              && statement instanceof Loop loop
              && loop.orbit().equals(setup.script().z())) {
            starts.add(run.evaluate(loop.orbit()));
          }
          return true;
        });
    run.run(setup.program(), c);
    return starts;
  }
}
