package montel.dynamics.orbit;

import java.util.List;
import montel.base.InputException;
import montel.dynamics.map.Family;
import montel.dynamics.map.NumberField;
import montel.dynamics.map.OrbitFamily;
import montel.dynamics.map.SearchContext;
import montel.ir.Expr;
import montel.ir.Interpreter;
import montel.ir.Node;
import montel.ir.Op;
import montel.ir.Program;
import montel.ir.Statement;
import montel.ir.Statement.Loop;
import montel.ir.Statement.Repeat;
import montel.ir.Statements;
import montel.ir.Variable;
import montel.ir.analysis.MainLoop;
import montel.ir.pass.CycleMeasure;
import org.jspecify.annotations.Nullable;

/**
 * A run of the script at a point: to the end of its main loop, or until the orbit is attracted to a
 * cycle and the loop cannot end.
 */
public final class LoopRun<T> {
  /** How many times an automatic limit a point is followed: as far as a picture's scouts go. */
  private static final int LOOK_AHEAD = 64;

  final NumberField<T> field;
  final Loop loop;

  /** It holds the variables as the run left them. */
  final Interpreter<T> interpreter;

  /** Present if the loop is a map of one variable. */
  final @Nullable OrbitFamily<T> map;

  private final SearchContext context;
  private final Expr watched;
  private final @Nullable AttractorFinder<T> attractors;
  private @Nullable Cycle attractor;
  private int count;
  private long iterations;

  /** Throws InputException if there is no loop, or the script does not get to it. */
  LoopRun(SearchContext context, NumberField<T> field) {
    Loop main = MainLoop.find(context.program().body(), context.script().z());
    if (main == null) {
      throw new InputException("The script has no loop, so a point has no orbit.");
    }
    this.context = context;
    this.field = field;
    loop = main;
    watched = CycleMeasure.watched(loop);
    interpreter = new Interpreter<>(field.math(), context.inputs(), context.progress()::heartbeat);
    map = map(context, field);
    attractors =
        map == null
            ? null
            : new AttractorFinder<>(map, Math.min(context.places(), field.digits() - 5));
    run();
  }

  /** With the precision that the point needs. */
  public static LoopRun<?> of(SearchContext context) {
    return context.<LoopRun<?>>atPoint(field -> new LoopRun<>(context, field), LoopRun::iterations);
  }

  /** Past an automatic limit. The run can be trusted only if it {@link #isDecided}. */
  public static LoopRun<?> ahead(SearchContext context) {
    long limit =
        Math.min(context.setup().maxIterations(), (long) LOOK_AHEAD * context.setup().iterations());
    SearchContext further = context.withIterations((int) limit);
    return further.<LoopRun<?>>atPoint(
        field -> new LoopRun<>(further, field), run -> run.isDecided() ? run.iterations() : 0);
  }

  /** The period of the cycle that attracts the point, or 0. It is a hint: nothing is checked. */
  public static int attractingPeriod(SearchContext context, NumberField<?> field) {
    Cycle cycle = new LoopRun<>(context, field).attractor;
    return cycle == null ? 0 : cycle.period();
  }

  static <U> @Nullable OrbitFamily<U> map(SearchContext context, NumberField<U> field) {
    try {
      Family<U> family = new Family<>(context, field);
      family.enter(field.of(context.point()));
      return family.member();
    } catch (InputException notAMap) {
      return null;
    }
  }

  public NumberField<T> field() {
    return field;
  }

  /** The iterations until the loop ended, or 0 if it did not. */
  public int count() {
    return count;
  }

  /** The most iterations that any loop made. */
  int iterations() {
    return (int) iterations;
  }

  @Nullable Cycle attractor() {
    return attractor;
  }

  boolean isDecided() {
    return count > 0 || attractor != null;
  }

  /**
   * Whether a higher limit could still give it a count. A longer cycle will never stop or vanish.
   */
  boolean mayFinishLater() {
    return count == 0 && (attractor == null || (attractor.period() == 1 && !endsOnlyByEscape()));
  }

  boolean hasEscaped() {
    return count > 0
        && Node.postOrder(List.of(loop.until())).stream()
            .anyMatch(node -> node.op() == Op.ESCAPES && interpreter.holds(node));
  }

  /** False if the orbit, from where it is now, cannot be shown to be attracted to such a cycle. */
  boolean mayTendTo(Cycle cycle) {
    return attractors == null || attractors.attractorOf(point(), cycle.period()) != null;
  }

  /** Where the orbit is now. */
  T point() {
    return interpreter.evaluate(watched);
  }

  boolean endsOnlyByEscape() {
    return loop.until().op() == Op.ESCAPES;
  }

  private void run() {
    Statement stop = new Repeat(Expr.ZERO, List.of());
    Loop main = loop.withBody(loop.body());
    List<Statement> body =
        Statements.rewrite(
            context.program().body(),
            statement -> statement.equals(loop) ? List.of(main, stop) : List.of(statement));

    interpreter.observe(
        (statement, made) -> {
          iterations = statement instanceof Loop ? Math.max(iterations, made) : iterations;

          if (statement == main) {
            watch(made);
          }
          return statement != stop && !(endsOnlyByEscape() && attractor != null);
        });
    if (interpreter.run(new Program(body), field.of(context.point()))) {
      throw new InputException("The script does not run its loop at this point.");
    }
    count = interpreter.whole(Variable.COUNT);
  }

  private void watch(long made) {
    if (made % 4096 == 4095) {
      context.progress().accept((double) made / context.setup().iterations());
    }
    if (attractors != null && attractor == null) {
      attractor = attractors.next(point());
    }
  }
}
