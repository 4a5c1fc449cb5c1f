package montel.engine;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import montel.base.InputException;
import montel.dynamics.Instrument;
import montel.dynamics.map.ProgressMonitor;
import montel.dynamics.map.SearchContext;
import montel.dynamics.orbit.LoopRun;
import montel.dynamics.orbit.Orbit;
import montel.engine.port.Message.RunTask;
import montel.engine.port.Message.TaskDone;
import montel.ir.Interpreter;
import montel.ir.Program;
import montel.ir.Variable;
import montel.number.Arithmetic;
import montel.number.Complex;
import montel.number.Decimal;
import montel.perturbation.PrecisionPolicy;
import montel.scene.Grid;
import montel.scene.Key;
import montel.scene.Keys;
import montel.scene.Scene;
import montel.scene.Setup;
import montel.script.Plane;

/** The kinds of task: how each is asked for, computed in a worker, and its result read back. */
final class Tasks {
  private static final String ORBIT = "orbit";
  private static final String CRITICAL_ORBIT = "criticalOrbit";
  private static final String PROBE = "probe";
  private static final Key<Decimal> POINT = Keys.point("point");
  private static final Key<Integer> INDEX = Key.whole("index", 0, 0, Integer.MAX_VALUE);
  private static final Key<Integer> HEIGHT = Key.whole("height", 1024, 1, Grid.MAX_SIDE);

  /** From pixels 10⁻¹² wide on, the 16 digits of a double leave too few to spare. */
  private Tasks() {}

  static RunTask orbit(Scene scene, Decimal seed) {
    return new RunTask(ORBIT, scene, Scene.EMPTY.with(POINT, seed));
  }

  static RunTask criticalOrbit(Scene scene) {
    return new RunTask(CRITICAL_ORBIT, scene, Scene.EMPTY);
  }

  static RunTask probe(Scene scene, int height, int index, Decimal point) {
    return new RunTask(
        PROBE, scene, Scene.EMPTY.with(POINT, point).with(INDEX, index).with(HEIGHT, height));
  }

  static RunTask search(Instrument instrument, Scene scene, Scene arguments) {
    return new RunTask(instrument.key(), scene, arguments);
  }

  /** Blocks until the task is done. Throws InputException if it cannot be. */
  static TaskDone perform(RunTask task, ProgressMonitor monitor) {
    Scene arguments = task.arguments();
    int height = arguments.get(HEIGHT);
    Setup setup = ScriptCache.setup(task.scene(), height, height, height);
    return switch (task.name()) {
      case ORBIT -> follow(task.scene(), setup, Plane.DYNAMICAL, arguments.get(POINT), monitor);
      case CRITICAL_ORBIT ->
          follow(task.scene(), setup, Plane.PARAMETER, setup.input(Variable.PARAMETER), monitor);
      case PROBE -> runProbe(setup, arguments, monitor);
      default -> {
        Instrument instrument = Objects.requireNonNull(Instrument.named(task.name()), task.name());
        yield text(instrument.use(task.scene(), setup, arguments, monitor).encode());
      }
    };
  }

  static Orbit readOrbit(TaskDone result) {
    double[] numbers = result.numbers();
    List<Complex> points = new ArrayList<>();
    for (int i = 0; i < numbers.length; i += 2) {
      points.add(new Complex(numbers[i], numbers[i + 1]));
    }
    List<Decimal> digits = new ArrayList<>();
    String text = result.text();
    for (int start = 0; start < text.length(); start = text.indexOf('\n', start) + 1) {
      digits.add(readPoint(text.substring(start, text.indexOf('\n', start))));
    }
    return new Orbit(points, digits);
  }

  static Decimal readPoint(String text) {
    int space = text.indexOf(' ');
    return new Decimal(
        new BigDecimal(text.substring(0, space)), new BigDecimal(text.substring(space + 1)));
  }

  /** The numbers are the points in doubles; the text has a line for each one kept in full. */
  private static TaskDone follow(
      Scene scene, Setup setup, Plane plane, Decimal seed, ProgressMonitor monitor) {
    Orbit orbit = Orbit.of(setup, plane, seed, monitor::heartbeat);
    if (setup.mayRise() && orbit.points().size() > setup.iterations()) {
      LoopRun<?> later = LoopRun.ahead(SearchContext.of(scene, setup, plane, seed, monitor));
      if (later.count() > 0) {
        orbit = Orbit.of(setup.withIterations(later.count()), plane, seed, monitor::heartbeat);
      }
    }
    double[] numbers = new double[2 * orbit.points().size()];
    for (int i = 0; i < orbit.points().size(); i++) {
      numbers[2 * i] = orbit.points().get(i).re();
      numbers[2 * i + 1] = orbit.points().get(i).im();
    }
    StringBuilder lines = new StringBuilder();
    orbit.digits().forEach(point -> lines.append(writePoint(point)).append('\n'));
    return new TaskDone(lines.toString(), numbers);
  }

  private static TaskDone runProbe(Setup setup, Scene arguments, ProgressMonitor monitor) {
    if (arguments.get(INDEX) >= setup.script().probes().size()) {
      throw new InputException("The script has no such probe.");
    }
    Program program = setup.script().probes().get(arguments.get(INDEX)).program(setup.plane());
    Setup view = setup.at(setup.plane(), program, arguments.get(POINT), setup.grid().pixel());
    Optional<Decimal> value =
        PrecisionPolicy.atPoint(
            view,
            math -> report(view, math, monitor),
            any -> view.iterations(),
            monitor::heartbeat);
    if (value.isEmpty()) {
      throw new InputException("The probe's value is infinite or not a number here.");
    }
    return text(writePoint(value.get()));
  }

  /** The value that the program reports at the view's centre, if that is finite. */
  private static <T> Optional<Decimal> report(
      Setup view, Arithmetic<T> math, ProgressMonitor monitor) {
    Interpreter<T> interpreter = new Interpreter<>(math, view.inputs(), monitor::heartbeat);
    Decimal point = view.grid().centre();
    interpreter.run(view.program(), math.of(point.re(), point.im()));
    T value = interpreter.get(Variable.VALUE);
    return math.round(value).isFinite() ? Optional.of(math.decimal(value)) : Optional.empty();
  }

  private static TaskDone text(String text) {
    return new TaskDone(text, new double[0]);
  }

  private static String writePoint(Decimal point) {
    return point.re() + " " + point.im();
  }
}
