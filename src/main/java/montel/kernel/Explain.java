package montel.kernel;

import montel.base.InputException;
import montel.ir.Program;
import montel.ir.ProgramPrinter;
import montel.kernel.simd.KernelPrinter;
import montel.scene.Keys;
import montel.scene.Scene;
import montel.scene.Setup;
import montel.script.Compiler;

/** The command {@code scripts/explain}: prints a script's IR and its kernel. JVM only. */
public final class Explain {
  private static final String USAGE =
      "Usage: scripts/explain SCRIPT [KEY=VALUE …], with a scene's keys, such as plane=dynamical or measure=distance.";

  private Explain() {}

  public static void main(String[] arguments) {
    try {
      System.out.print(explain(arguments));
    } catch (InputException e) {
      System.err.println(e.getMessage());
      System.exit(1);
    }
  }

  /** The program with what the colouring measures, then its kernel in doubles, with shortcuts. */
  static String explain(String... arguments) {
    Scene scene = scene(arguments);
    Setup setup = Setup.of(scene, Compiler.compile(scene.get(Keys.SCRIPT)).orThrow(), 1, 1);
    Program program = MeasuredProgram.program(setup);
    return ("IR of the " + setup.plane().key() + " plane\n\n" + ProgramPrinter.print(program))
        + ("\nKernel\n\n" + KernelPrinter.print(new StageBuilder(program, true).graph));
  }

  private static Scene scene(String[] arguments) {
    if (arguments.length == 0 || arguments[0].equals("--help")) {
      throw new InputException(USAGE);
    }
    Scene scene = Scene.EMPTY.with(Keys.SCRIPT, arguments[0]);
    for (int i = 1; i < arguments.length; i++) {
      int equals = arguments[i].indexOf('=');
      if (equals < 0) {
        throw new InputException(USAGE);
      }
      scene = scene.with(arguments[i].substring(0, equals), arguments[i].substring(equals + 1));
    }
    return scene;
  }
}
