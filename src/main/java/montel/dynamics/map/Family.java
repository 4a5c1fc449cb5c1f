package montel.dynamics.map;

import java.math.BigDecimal;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import montel.base.InputException;
import montel.ir.Evaluator;
import montel.ir.Expr;
import montel.ir.Interpreter;
import montel.ir.Program;
import montel.ir.Statement;
import montel.ir.Variable;
import montel.ir.analysis.CriticalPoints;
import montel.ir.analysis.MainLoop;
import montel.ir.pass.Derivative;
import montel.ir.pass.Tangents;
import montel.number.Arithmetic;
import montel.number.Decimal;
import montel.script.Plane;

/**
 * A script's main loop as a family of maps f(z; p), p being the pixel, with its derivatives by z
 * and by p. As an {@link OrbitFamily} it follows the pixel through whatever the script does before
 * the loop.
 */
public final class Family<T> extends OrbitFamily<T> {
  public final MainLoop main;

  private final Arithmetic<T> math;
  private final Interpreter<T> interpreter;
  private final Runnable heartbeat;
  private final Program program;
  private final Set<Variable> active;

  private final Tangents across;
  private final Tangents upward;
  private final Map<Expr, Evaluator<T>> jets = new HashMap<>();

  /** The map, its derivative by the orbit, and its derivative by the pixel. */
  private final Evaluator<T> derivatives;

  /** Throws InputException, saying why, if the script iterates no such map. */
  public Family(SearchContext context, NumberField<T> field) {
    this(context, field, mainLoop(context));
  }

  private Family(SearchContext context, NumberField<T> field, MainLoop main) {
    super(
        field,
        main.isHolomorphic()
            && Tangents.areHolomorphic(active(context, main), context.program().body()));
    this.main = main;
    math = field.math();
    active = active(context, main);
    List<Statement> body = context.program().body();
    across = new Tangents(active, "dx");
    upward = new Tangents(isHolomorphic() ? Set.of() : active, "dy");
    List<Statement> statements = across.seed(Variable.POINT, Expr.ONE);
    statements.addAll(upward.seed(Variable.POINT, Expr.I));
    statements.addAll(upward.carry(across.carry(body)));
    program = new Program(statements);
    heartbeat = context.progress()::heartbeat;
    interpreter = new Interpreter<>(math, inputs(context), heartbeat);
    Expr map = main.map();
    Expr turned =
        isHolomorphic() ? Expr.ZERO : Derivative.along(map, Map.of(MainLoop.ORBIT, Expr.I));
    derivatives =
        new Evaluator<>(math, List.of(map, main.slope(), turned, across.of(map), upward.of(map)));
  }

  private static MainLoop mainLoop(SearchContext context) {
    try {
      return MainLoop.of(context.program().body(), context.script().z());
    } catch (InputException e) {
      throw new InputException(
          "This instrument needs a map to iterate, but " + e.getMessage() + ".", e);
    }
  }

  /** The variables through which the pixel affects the map or the start of its orbit. */
  private static Set<Variable> active(SearchContext context, MainLoop main) {
    Set<Variable> used = main.map().reads();
    used.addAll(main.loop().orbit().reads());
    return Tangents.between(Set.of(Variable.POINT), context.program().body(), used);
  }

  /**
   * The orbits of the context's plane. Throws InputException if, in the dynamical plane, the pixel
   * is not where the orbit starts.
   */
  public OrbitFamily<T> orbits(SearchContext context) {
    if (context.plane() == Plane.PARAMETER) {
      return this;
    }
    T point = field().of(context.point());
    Jet<T> start = enter(point);
    if (math.isZero(start.rate().p())
        || field().log10Distance(start.value(), point) > -field().digits() + 3
        || main.map().reads().stream().anyMatch(active::contains)) {
      throw new InputException(
          "This instrument needs a dynamical plane in which the loop's variable starts at the"
              + " pixel, and nothing else depends on it.");
    }
    return member();
  }

  /**
   * The scene's inputs, with a tiny pixel: {@code critical} refines its point to the pixel's width.
   */
  private Map<Variable, Decimal> inputs(SearchContext context) {
    Map<Variable, Decimal> inputs = new HashMap<>(context.inputs());
    if (!main.map().reads().contains(Variable.PIXEL)) {
      inputs.put(Variable.PIXEL, Decimal.real(BigDecimal.valueOf(1, field().digits() - 6)));
    }
    return inputs;
  }

  /** As {@link #start}, but throws InputException if the point has no orbit. */
  public Jet<T> enter(T point) {
    Jet<T> start = start(point);
    if (!math.isFinite(start.value())) {
      throw new InputException("The script does not start its loop at this point.");
    }
    return start;
  }

  @Override
  public Jet<T> start(T point) {
    return main.enter(interpreter, program, point)
        ? jet(main.loop().orbit())
        : new Jet<>(math.of(Double.NaN, 0), RealLinearMap.identity(math));
  }

  /** An expression of the script's variables, as they were when the loop was started last. */
  public Jet<T> jet(Expr expr) {
    Evaluator<T> jet =
        jets.computeIfAbsent(
            expr, same -> new Evaluator<>(math, List.of(expr, across.of(expr), upward.of(expr))));
    jet.evaluate(interpreter::get);
    return new Jet<>(jet.result(0), linear(jet, 1));
  }

  @Override
  public Jet<T> step(Jet<T> z) {
    Jet<T> next = stepMember(z);
    return new Jet<>(next.value(), next.rate().plus(linear(derivatives, 3)));
  }

  private Jet<T> stepMember(Jet<T> z) {
    heartbeat.run();
    derivatives.evaluate(
        variable -> variable == MainLoop.ORBIT ? z.value() : interpreter.get(variable));
    return new Jet<>(derivatives.result(0), linear(derivatives, 1).after(z.rate()));
  }

  private RealLinearMap<T> linear(Evaluator<T> results, int index) {
    return isHolomorphic()
        ? new RealLinearMap<>(math, results.result(index), null)
        : RealLinearMap.of(math, results.result(index), results.result(index + 1));
  }

  /**
   * The member of the family for the pixel that was started last. Its orbits start at the given
   * point itself.
   */
  public OrbitFamily<T> member() {
    return new OrbitFamily<>(field(), isHolomorphic()) {

      @Override
      public Jet<T> start(T point) {
        return new Jet<>(point, RealLinearMap.identity(math));
      }

      @Override
      public Jet<T> step(Jet<T> z) {
        return stepMember(z);
      }
    };
  }

  /** A finder of the critical points of that member. */
  public CriticalPoints<T> criticalPoints() {
    return new CriticalPoints<>(math, main, interpreter::get);
  }
}
