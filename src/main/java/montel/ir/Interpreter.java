package montel.ir;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import montel.ir.Statement.Assign;
import montel.ir.Statement.If;
import montel.ir.Statement.Loop;
import montel.ir.Statement.Repeat;
import montel.number.Arithmetic;
import montel.number.Decimal;

/**
 * Runs a program for one point at a time, in any number type: orbits, probes, the tests' oracle.
 */
public final class Interpreter<T> {
  private final Arithmetic<T> math;
  private final T zero;
  private final Map<Variable, T> inputs = new HashMap<>();
  private final Map<Variable, T> variables = new HashMap<>();
  private final Map<Expr, Evaluator<T>> evaluators = new HashMap<>();
  private Observer observer = (loop, passes) -> true;

  /** Sees each loop and repeat before its first pass and after each one. */
  public interface Observer {
    /** Returns false to abandon the run. */
    boolean passed(Statement loop, long passes);
  }

  /** An input that is left out is 0. */
  public Interpreter(Arithmetic<T> math, Map<Variable, Decimal> inputs) {
    this.math = math;
    zero = math.of(0, 0);
    inputs.forEach((input, value) -> this.inputs.put(input, math.of(value.re(), value.im())));
    variables.putAll(this.inputs);
  }

  public void observe(Observer watcher) {
    observer = watcher;
  }

  /** Runs the program afresh at a point. Returns false if the observer abandoned it. */
  public boolean run(Program program, T point) {
    variables.clear();
    variables.putAll(inputs);
    variables.put(Variable.POINT, point);
    return execute(program.body());
  }

  public T get(Variable variable) {
    return variables.getOrDefault(variable, zero);
  }

  public void set(Variable variable, T value) {
    variables.put(variable, value);
  }

  /** The value of a real variable that holds a whole number, such as the count or the flag. */
  public int whole(Variable variable) {
    return (int) math.round(get(variable)).re();
  }

  public T evaluate(Expr expr) {
    Evaluator<T> evaluator =
        evaluators.computeIfAbsent(expr, root -> new Evaluator<>(math, List.of(root)));
    evaluator.evaluate(this::get);
    return evaluator.result(0);
  }

  public boolean holds(Expr condition) {
    return !math.isZero(evaluate(condition));
  }

  /** Goes on from the present state. Returns false if the observer abandoned the run. */
  public boolean execute(List<Statement> statements) {
    for (Statement statement : statements) {
      if (!execute(statement)) {
        return false;
      }
    }
    return true;
  }

  private boolean execute(Statement statement) {
    if (statement instanceof Assign assign) {
      set(assign.target(), evaluate(assign.value()));
      return true;
    }
    if (statement instanceof If branch) {
      return execute(holds(branch.condition()) ? branch.then() : branch.otherwise());
    }
    return statement instanceof Loop loop ? iterate(loop) : repeat((Repeat) statement);
  }

  private boolean iterate(Loop loop) {
    int limit = whole(Variable.ITERATIONS);
    int count = 0;
    boolean going = observer.passed(loop, 0);
    for (int pass = 1; going && count == 0 && pass <= limit; pass++) {
      going = execute(loop.body()) && observer.passed(loop, pass);
      count = holds(loop.until()) ? pass : 0;
    }
    if (loop.counted()) {
      set(Variable.COUNT, math.of(count, 0));
    }
    return going;
  }

  private boolean repeat(Repeat repeat) {
    double times = math.round(evaluate(repeat.times())).re();
    boolean going = observer.passed(repeat, 0);
    for (long pass = 1; going && pass <= times; pass++) {
      going = execute(repeat.body()) && observer.passed(repeat, pass);
    }
    return going;
  }
}
