package montel.platform;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleConsumer;
import montel.base.InputException;
import montel.dynamics.orbit.Orbit;
import montel.ir.Interpreter;
import montel.ir.Variable;
import montel.number.Arithmetic;
import montel.number.BigArithmetic;
import montel.number.Complex;
import montel.number.Decimal;
import montel.number.DoubleArithmetic;
import montel.scene.Grid;
import montel.scene.Key;
import montel.scene.Keys;
import montel.scene.Scene;
import montel.scene.Setup;
import montel.script.Plane;

/** The work that runs in a worker of its own, by name. It may block: a cancel ends the worker. */
final class Tasks {
  static final String ORBIT = "orbit";
  static final String CRITICAL_ORBIT = "criticalOrbit";
  static final String PROBE = "probe";
  static final Key<Decimal> POINT = Keys.point("point");
  static final Key<Integer> INDEX = Key.whole("index", 0, 0, Integer.MAX_VALUE);
  static final Key<Integer> HEIGHT = Key.whole("height", 1024, 1, Grid.MAX_SIDE);

  /** Bounds the digits of an orbit that are kept in full, and so the page's time to read them. */
  private static final int ORBIT_DIGITS = 200_000;

  private static final int DOUBLE_DEPTH = 12;

  private Tasks() {}

  /** Throws InputException, with a message for the user, if the task cannot be done. */
  static Reply perform(String name, Scene scene, Scene arguments, DoubleConsumer progress) {
    int height = arguments.get(HEIGHT);
    Setup setup = Setup.of(scene, ScriptCache.of(scene), height, height);
    return switch (name) {
      case ORBIT -> orbit(setup, Plane.DYNAMICAL, arguments.get(POINT));
      case CRITICAL_ORBIT -> orbit(setup, Plane.PARAMETER, setup.input(Variable.PARAMETER));
      case PROBE -> probe(setup, arithmetic(setup), arguments);
      default -> InstrumentTasks.perform(name, scene, setup, arguments, progress);
    };
  }

  /** Twice the view's digits, since a view near a critical point is squared by the first pass. */
  private static Arithmetic<?> arithmetic(Setup setup) {
    double depth = setup.grid().depth();
    return depth < DOUBLE_DEPTH
        ? DoubleArithmetic.INSTANCE
        : new BigArithmetic(BigArithmetic.bitsFor(2 * (int) depth));
  }

  private static Reply orbit(Setup setup, Plane plane, Decimal seed) {
    double depth = setup.grid().depth();
    int exactPoints = depth < DOUBLE_DEPTH ? 0 : (int) (ORBIT_DIGITS / (depth + 20));
    Orbit orbit =
        Orbit.of(setup.script(), plane, setup.inputs(), seed, arithmetic(setup), exactPoints);
    double[] numbers = new double[2 * orbit.points().size()];
    for (int i = 0; i < orbit.points().size(); i++) {
      numbers[2 * i] = orbit.points().get(i).re();
      numbers[2 * i + 1] = orbit.points().get(i).im();
    }
    StringBuilder lines = new StringBuilder();
    orbit.digits().forEach(point -> lines.append(writePoint(point)).append('\n'));
    return Reply.of(lines.toString(), numbers);
  }

  static Orbit readOrbit(Reply reply) {
    List<Complex> points = new ArrayList<>();
    for (int i = 0; i < reply.numbers().length; i += 2) {
      points.add(new Complex(reply.numbers()[i], reply.numbers()[i + 1]));
    }
    List<Decimal> digits = new ArrayList<>();
    String text = reply.text();
    for (int start = 0; start < text.length(); start = text.indexOf('\n', start) + 1) {
      digits.add(readPoint(text.substring(start, text.indexOf('\n', start))));
    }
    return new Orbit(points, digits);
  }

  private static <T> Reply probe(Setup setup, Arithmetic<T> math, Scene arguments) {
    if (arguments.get(INDEX) >= setup.script().probes().size()) {
      throw new InputException("The script has no such probe.");
    }
    Interpreter<T> interpreter = new Interpreter<>(math, setup.inputs());
    Decimal point = arguments.get(POINT);
    interpreter.run(
        setup.script().probes().get(arguments.get(INDEX)).program(setup.plane()),
        math.of(point.re(), point.im()));
    T value = interpreter.get(Variable.VALUE);
    if (!math.round(value).isFinite()) {
      throw new InputException("The probe's value is infinite or not a number here.");
    }
    return Reply.of(writePoint(math.decimal(value)));
  }

  private static String writePoint(Decimal point) {
    return point.re() + " " + point.im();
  }

  static Decimal readPoint(String text) {
    int space = text.indexOf(' ');
    return new Decimal(
        new BigDecimal(text.substring(0, space)), new BigDecimal(text.substring(space + 1)));
  }
}
