package montel.scene;

import java.math.BigDecimal;
import java.util.LinkedHashMap;
import java.util.Map;
import montel.ir.Expr;
import montel.ir.Program;
import montel.ir.Statements;
import montel.ir.Type;
import montel.ir.Variable;
import montel.ir.analysis.LimitIndependence;
import montel.ir.pass.VanishingTerms;
import montel.number.Decimal;
import montel.script.Plane;
import montel.script.Script;

/**
 * A scene made ready to run: checked, with its program and the exact value of every input but the
 * point. In an inverted view the program itself takes the reciprocal of the point.
 *
 * @param iterations the limit of each loop
 * @param maxIterations how far an automatic limit may rise; any other stays as it is
 */
public record Setup(
    Script script,
    Plane plane,
    Program program,
    Grid grid,
    int iterations,
    int maxIterations,
    Measure measure,
    Map<Variable, Decimal> inputs) {

  /** An automatic limit may double ten times: to a million for the whole plane. */
  private static final int MAX_RISE = 1024;

  /** A reference orbit this long takes minutes. Past it, the user has to ask. */
  private static final int MAX_RISEN_ITERATIONS = 100_000_000;

  /** Throws InputException, naming the cause, for a bad scene or size. */
  public static Setup of(Scene scene, Script script, int width, int height) {
    return of(scene, script, Grid.of(scene, width, height));
  }

  public static Setup of(Scene scene, Script script, Grid grid) {
    Plane plane = scene.has(Keys.PLANE) ? scene.get(Keys.PLANE) : script.plane();
    Program program =
        scene.get(Keys.INVERTED) ? invert(script.program(plane)) : script.program(plane);
    if (plane == Plane.DYNAMICAL
        && scene.get(Keys.C_RE).signum() == 0
        && scene.get(Keys.C_IM).signum() == 0) {
      program = VanishingTerms.drop(program, Variable.PARAMETER);
    }
    Map<Variable, Decimal> inputs = inputs(scene, script, grid.pixel());
    int first = iterations(scene);
    boolean mayRise = !scene.has(Keys.ITERATIONS) && LimitIndependence.holds(program, script.z());
    int max = mayRise ? (int) Math.min(MAX_RISEN_ITERATIONS, (long) MAX_RISE * first) : first;
    return new Setup(
        script, plane, program, grid, first, Math.max(first, max), scene.get(Keys.MEASURE), inputs);
  }

  /** The scene's own limit, or else the one from which the automatic limit starts. */
  public static int iterations(Scene scene) {
    return scene.has(Keys.ITERATIONS)
        ? scene.get(Keys.ITERATIONS)
        : firstIterations(scene.get(Keys.SPAN));
  }

  /**
   * 1,000 for the whole plane, growing with the decades of zoom, in steps so that it reads well.
   */
  public static int firstIterations(BigDecimal span) {
    double decades = Math.max(0, Math.floor(2 * (0.25 - Numbers.log10(span))) / 2);
    return 1000 + 500 * (int) (2 * decades + Math.min(decades, 30) * decades / 8);
  }

  private static Map<Variable, Decimal> inputs(Scene scene, Script script, BigDecimal pixel) {
    Map<Variable, Decimal> inputs = new LinkedHashMap<>();
    inputs.put(Variable.PARAMETER, new Decimal(scene.get(Keys.C_RE), scene.get(Keys.C_IM)));
    inputs.put(Variable.PIXEL, Decimal.real(pixel));
    inputs.put(Variable.ITERATIONS, Decimal.real(BigDecimal.valueOf(iterations(scene))));
    inputs.put(Variable.MAX_RADIUS, Decimal.real(scene.get(Keys.MAX_RADIUS)));
    inputs.put(Variable.MIN_RADIUS, Decimal.real(scene.get(Keys.MIN_RADIUS)));
    inputs.put(Variable.EPSILON, Decimal.real(scene.get(Keys.EPSILON)));
    for (Script.Parameter parameter : script.parameters()) {
      for (String name : scene.entries().keySet()) {
        if (name.equalsIgnoreCase(Keys.PARAMETER_PREFIX + parameter.name())) {
          inputs.put(
              Variable.override(parameter.name(), parameter.type()),
              override(scene, name, parameter));
          inputs.put(Variable.overridden(parameter.name()), Decimal.real(BigDecimal.ONE));
        }
      }
    }
    return inputs;
  }

  private static Decimal override(Scene scene, String name, Script.Parameter parameter) {
    return parameter.type() == Type.REAL
        ? Decimal.real(scene.get(Keys.RE.named(name)))
        : scene.get(Keys.point(name));
  }

  private static Program invert(Program program) {
    Map<Variable, Expr> reciprocal = Map.of(Variable.POINT, Expr.ONE.over(Variable.POINT.read()));
    return new Program(
        Statements.mapExpressions(program.body(), expr -> expr.substitute(reciprocal)));
  }

  /** With more inputs, for a program that a pass has made of this one's. */
  public Setup withInputs(Map<Variable, Decimal> more) {
    Map<Variable, Decimal> all = new LinkedHashMap<>(inputs);
    all.putAll(more);
    return new Setup(script, plane, program, grid, iterations, maxIterations, measure, all);
  }

  /** For running a program at one point, which is the centre of a single pixel of this width. */
  public Setup at(Plane in, Program toRun, Decimal point, BigDecimal pixel) {
    Grid single = new Grid(point, pixel, grid.shape(), 1, 1);
    return new Setup(script, in, toRun, single, iterations, maxIterations, Measure.COUNT, inputs);
  }

  /** With another limit. */
  public Setup withIterations(int limit) {
    return new Setup(script, plane, program, grid, limit, maxIterations, measure, inputs)
        .withInputs(Map.of(Variable.ITERATIONS, Decimal.real(BigDecimal.valueOf(limit))));
  }

  /** Whether the limit is automatic, and can go higher. */
  public boolean mayRise() {
    return iterations < maxIterations;
  }

  /** An input's value; 0 if the scene does not set it. */
  public Decimal input(Variable variable) {
    return inputs.getOrDefault(variable, Decimal.ZERO);
  }
}
