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
 * A script's main loop as a map that depends on the pixel, differentiated by the derivative pass.
 * As {@link OrbitFamily} it follows the pixel through whatever the script does before the loop.
 */
public final class Family<T> implements OrbitFamily<T> {
  public final MainLoop main;

  private final NumberField<T> field;
  private final Arithmetic<T> math;
  private final Interpreter<T> interpreter;
  private final Runnable heartbeat;
  private final Program program;
  private final Set<Variable> moving;
  private final boolean isHolomorphic;
  private final Tangents across;
  private final Tangents upward;
  private final Map<Expr, Evaluator<T>> jets = new HashMap<>();

  /** The map, its derivative by the orbit, and its derivative by the pixel. */
  private final Evaluator<T> pass;

  /** Throws InputException, saying why, if the script iterates no such map. */
  public Family(SearchContext outlook, NumberField<T> field) {
    this.field = field;
    math = field.math();
    List<Statement> body = outlook.program().body();
    try {
      main = MainLoop.of(body, outlook.script().z());
    } catch (InputException e) {
      throw new InputException(
          "This instrument needs a map to iterate, but " + e.getMessage() + ".", e);
    }
    Set<Variable> used = main.map().reads();
    used.addAll(main.loop().orbit().reads());
    moving = Tangents.between(Set.of(Variable.POINT), body, used);
    isHolomorphic = main.isHolomorphic() && Tangents.areHolomorphic(moving, body);
    across = new Tangents(moving, "dx");
    upward = new Tangents(isHolomorphic ? Set.of() : moving, "dy");
    List<Statement> statements = across.seed(Variable.POINT, Expr.ONE);
    statements.addAll(upward.seed(Variable.POINT, Expr.I));
    statements.addAll(upward.carry(across.carry(body)));
    program = new Program(statements);
    heartbeat = outlook.progress()::heartbeat;
    interpreter = new Interpreter<>(math, inputs(outlook), heartbeat);
    Expr map = main.map();
    Expr turned = isHolomorphic ? Expr.ZERO : Derivative.along(map, Map.of(MainLoop.ORBIT, Expr.I));
    pass =
        new Evaluator<>(math, List.of(map, main.slope(), turned, across.of(map), upward.of(map)));
  }

  /**
   * The orbits of the outlook's plane. Throws InputException if, in the dynamical plane, the pixel
   * is not where the orbit starts.
   */
  public OrbitFamily<T> orbits(SearchContext outlook) {
    if (outlook.plane() == Plane.PARAMETER) {
      return this;
    }
    T point = field.of(outlook.point());
    Jet<T> start = enter(point);
    if (math.isZero(start.rate().p())
        || field.gap(start.value(), point) > -field.digits() + 3
        || main.map().reads().stream().anyMatch(moving::contains)) {
      throw new InputException(
          "This instrument needs a dynamical plane in which the loop's variable starts at the"
              + " pixel, and nothing else depends on it.");
    }
    return member();
  }

  /** The search of {@code critical} goes as far as a pixel is small. */
  private Map<Variable, Decimal> inputs(SearchContext outlook) {
    Map<Variable, Decimal> inputs = new HashMap<>(outlook.inputs());
    if (!main.map().reads().contains(Variable.PIXEL)) {
      inputs.put(Variable.PIXEL, Decimal.real(BigDecimal.valueOf(1, field.digits() - 6)));
    }
    return inputs;
  }

  @Override
  public NumberField<T> field() {
    return field;
  }

  @Override
  public boolean isHolomorphic() {
    return isHolomorphic;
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
    return new Jet<>(next.value(), next.rate().plus(linear(pass, 3)));
  }

  private Jet<T> stepMember(Jet<T> z) {
    heartbeat.run();
    pass.evaluate(variable -> variable == MainLoop.ORBIT ? z.value() : interpreter.get(variable));
    return new Jet<>(pass.result(0), linear(pass, 1).after(z.rate()));
  }

  private RealLinearMap<T> linear(Evaluator<T> results, int index) {
    return isHolomorphic
        ? new RealLinearMap<>(math, results.result(index), null)
        : RealLinearMap.of(math, results.result(index), results.result(index + 1));
  }

  /** The one map that was started last, whose orbits start at the point itself. */
  public OrbitFamily<T> member() {
    return new OrbitFamily<>() {
      @Override
      public NumberField<T> field() {
        return field;
      }

      @Override
      public boolean isHolomorphic() {
        return isHolomorphic;
      }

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

  /** Of the map that was started last. */
  public CriticalPoints<T> criticalPoints() {
    return new CriticalPoints<>(math, main, interpreter::get);
  }
}
