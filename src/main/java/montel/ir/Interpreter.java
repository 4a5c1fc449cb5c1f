package montel.ir;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;
import montel.ir.Statement.Assign;
import montel.ir.Statement.If;
import montel.ir.Statement.Loop;
import montel.ir.Statement.Repeat;
import montel.number.Arithmetic;
import montel.number.Decimal;
import org.jspecify.annotations.Nullable;

/**
 * Runs a program for one point at a time, in any number type. It defines what the IR means, and
 * serves orbits, probes, exact pixels and the tests' oracle. Its control stack is explicit, so a
 * run can be paused between any two iterations: see {@link #start} and {@link #step}.
 */
public final class Interpreter<T> {
  private final Arithmetic<T> math;
  private final T zero;
  private final Runnable heartbeat;
  private final Map<Variable, T> inputs = new HashMap<>();
  private final Map<Variable, T> variables = new HashMap<>();
  private final Map<Expr, Evaluator<T>> evaluators = new HashMap<>();
  private final List<ActiveBlock> stack = new ArrayList<>();
  private LoopObserver observer = (loop, iterations) -> true;
  private Consumer<Expr> beforeEvaluating = expr -> {};
  private boolean wasAbandoned;
  private long path;

  /** Sees each loop and repeat before its first iteration and after each one. */
  public interface LoopObserver {
    /** Returns false to abandon the run. */
    boolean reached(Statement loop, long iterations);
  }

  /** A list of statements that is being executed. */
  private static final class ActiveBlock {
    final List<Statement> statements;

    /** The loop or repeat whose body this is; null for a block that runs once. */
    final @Nullable Statement loop;

    /** How many iterations that loop may make. */
    final double limit;

    int next;
    long iterations;

    ActiveBlock(List<Statement> statements, @Nullable Statement loop, double limit) {
      this.statements = statements;
      this.loop = loop;
      this.limit = limit;
    }
  }

  /** An input that is left out is 0. */
  public Interpreter(Arithmetic<T> math, Map<Variable, Decimal> inputs) {
    this(math, inputs, () -> {});
  }

  /** {@link #run} and {@link #execute} call the heartbeat at each iteration of any loop. */
  public Interpreter(Arithmetic<T> math, Map<Variable, Decimal> inputs, Runnable heartbeat) {
    this.heartbeat = heartbeat;
    this.math = math;
    zero = math.of(0, 0);
    inputs.forEach((input, value) -> this.inputs.put(input, math.of(value.re(), value.im())));
    variables.putAll(this.inputs);
  }

  public void observe(LoopObserver observer) {
    this.observer = observer;
  }

  /** The listener hears of each statement's expression, just before it is evaluated. */
  public void beforeEvaluating(Consumer<Expr> listener) {
    beforeEvaluating = listener;
  }

  /** Runs the program afresh at a point. Returns false if the observer abandoned it. */
  public boolean run(Program program, T point) {
    start(program, point);
    return finish();
  }

  /**
   * Runs statements on the variables as they are. Returns false if the observer abandoned the run.
   */
  public boolean execute(List<Statement> statements) {
    begin(statements);
    return finish();
  }

  /** Prepares to run the program afresh at a point, dropping any unfinished run. */
  public void start(Program program, T point) {
    variables.clear();
    variables.putAll(inputs);
    variables.put(Variable.POINT, point);
    begin(program.body());
  }

  /** Runs on to the next start or end of an iteration, of any loop, or to the program's end. */
  public void step() {
    while (!isFinished()) {
      ActiveBlock block = stack.get(stack.size() - 1);
      if (block.next < block.statements.size()) {
        execute(block.statements.get(block.next++));
      } else if (block.loop == null) {
        stack.remove(stack.size() - 1);
      } else {
        iterateOrLeave(block, block.loop);
        return;
      }
    }
  }

  public boolean isFinished() {
    return stack.isEmpty() || wasAbandoned;
  }

  /** A hash of the way that this run has gone at each branch and loop. */
  public long path() {
    return path;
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

  private void begin(List<Statement> statements) {
    wasAbandoned = false;
    path = 0;
    stack.clear();
    stack.add(new ActiveBlock(statements, null, 0));
  }

  private boolean finish() {
    while (!isFinished()) {
      heartbeat.run();
      step();
    }
    return !wasAbandoned;
  }

  private void execute(Statement statement) {
    if (statement instanceof Assign assign) {
      set(assign.target(), evaluate(announced(assign.value())));
    } else if (statement instanceof If branch) {
      List<Statement> arm =
          takes(holds(announced(branch.condition()))) ? branch.then() : branch.otherwise();
      stack.add(new ActiveBlock(arm, null, 0));
    } else if (statement instanceof Loop loop) {
      enterLoop(loop, loop.body(), whole(Variable.ITERATIONS));
    } else {
      Repeat repeat = (Repeat) statement;
      enterLoop(repeat, repeat.body(), math.round(evaluate(announced(repeat.times()))).re());
    }
  }

  private Expr announced(Expr expr) {
    beforeEvaluating.accept(expr);
    return expr;
  }

  /** Records a decision in the path. The factor is odd, so no earlier decision is shifted out. */
  private boolean takes(boolean decision) {
    path = path * 0x9E3779B97F4A7C15L + (decision ? 1 : 2);
    return decision;
  }

  /** A loop is entered at the end of its body, which is where it decides whether to go on. */
  private void enterLoop(Statement loop, List<Statement> body, double limit) {
    ActiveBlock block = new ActiveBlock(body, loop, limit);
    block.next = body.size();
    stack.add(block);
  }

  private void iterateOrLeave(ActiveBlock block, Statement statement) {
    wasAbandoned = !observer.reached(statement, block.iterations);
    boolean isMet =
        block.iterations > 0 && statement instanceof Loop loop && holds(announced(loop.until()));
    if (takes(!wasAbandoned && !takes(isMet) && block.iterations + 1 <= block.limit)) {
      block.iterations++;
      block.next = 0;
      return;
    }
    stack.remove(stack.size() - 1);
    if (statement instanceof Loop loop && loop.counted()) {
      set(Variable.COUNT, math.of(isMet ? (double) block.iterations : 0, 0));
    }
  }
}
