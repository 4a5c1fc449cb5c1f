package montel.perturbation.reference;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import montel.ir.Evaluator;
import montel.ir.Expr;
import montel.ir.Variable;
import montel.number.Arithmetic;
import montel.perturbation.algebra.Segment;
import montel.scene.Setup;

/** Takes one point through a program's legs, a pass at a time, so that it can be paused. */
public final class SegmentInterpreter<T> {
  private final Arithmetic<T> math;
  private final List<Segment> legs;
  private final int limit;
  private final IntFunction<List<Expr>> watched;
  private final T zero;
  private final Map<Variable, T> values = new HashMap<>();
  private final List<Evaluator<T>> evaluators = new ArrayList<>();
  private List<Variable> state = List.of();
  private int index;
  private long passes;

  /** The function gives, for each leg, the expressions to evaluate beside its own. */
  public SegmentInterpreter(
      Arithmetic<T> math, List<Segment> legs, Setup setup, IntFunction<List<Expr>> watched) {
    this.math = math;
    this.legs = legs;
    this.watched = watched;
    limit = setup.iterations();
    zero = math.of(0, 0);
    setup.inputs().forEach((input, value) -> values.put(input, math.of(value.re(), value.im())));
  }

  public void start(T point) {
    values.put(Variable.POINT, point);
    enter(0);
  }

  private void enter(int next) {
    index = next;
    passes = 0;
    if (isFinished()) {
      return;
    }
    state = leg().state();
    if (index == evaluators.size()) {
      List<Expr> roots = leg().roots();
      roots.addAll(watched.apply(index));
      evaluators.add(new Evaluator<>(math, roots));
    }
  }

  public boolean isFinished() {
    return index == legs.size();
  }

  public int index() {
    return index;
  }

  public Segment leg() {
    return legs.get(index);
  }

  /** The passes made so far in this leg. */
  public long passes() {
    return passes;
  }

  public T get(Variable variable) {
    return values.getOrDefault(variable, zero);
  }

  public void set(Variable variable, T value) {
    values.put(variable, value);
  }

  /** Computes the next pass, without making it yet. */
  public void evaluate() {
    evaluators.get(index).evaluate(this::get);
  }

  public List<Variable> state() {
    return state;
  }

  /** The evaluated new value of the state's variable with this index. */
  public T updated(int variable) {
    return evaluators.get(index).result(variable);
  }

  public T watched(int root) {
    return evaluators.get(index).result(state.size() + 1 + root);
  }

  public boolean holds() {
    return !math.isZero(evaluators.get(index).result(state.size()));
  }

  /** Whether the evaluated pass is the last that the limit allows. */
  public boolean isSpent() {
    return leg().kind() == Segment.Kind.LIMITED && passes + 1 >= limit;
  }

  /** Makes the evaluated pass, or goes on to the next leg if it is the last. */
  public void advance() {
    if (!leg().isLoop()) {
      assign();
      enter(index + 1);
    } else if (holds() || isSpent()) {
      leaveLoop(holds());
    } else {
      assign();
      passes++;
    }
  }

  void leaveLoop(boolean held) {
    values.put(Segment.OUTCOME, math.of(held ? passes + 1 : 0, 0));
    enter(index + 1);
  }

  /** Runs an action with the pass after the evaluated one evaluated, then goes back. */
  void lookAhead(Runnable action) {
    Map<Variable, T> before = new HashMap<>(values);
    assign();
    evaluate();
    action.run();
    values.putAll(before);
  }

  private void assign() {
    for (int i = 0; i < state.size(); i++) {
      values.put(state.get(i), updated(i));
    }
  }
}
