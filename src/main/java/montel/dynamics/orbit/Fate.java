package montel.dynamics.orbit;

import java.util.ArrayList;
import java.util.List;
import montel.base.InputException;
import montel.dynamics.Finding;
import montel.dynamics.map.Family;
import montel.dynamics.map.NewtonSolver;
import montel.dynamics.map.NumberField;
import montel.dynamics.map.OrbitFamily;
import montel.dynamics.map.PeriodEquation;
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
import montel.number.BigComplex;
import montel.number.Decimal;
import org.jspecify.annotations.Nullable;

/** What becomes of a point's orbit under the script's main loop, whatever that loop is. */
public final class Fate<T> {
  /** log₁₀ of the size from which an orbit that found no cycle has gone to infinity. */
  private static final double LARGE = 50;

  private final SearchContext context;
  private final NumberField<T> field;
  private final Interpreter<T> interpreter;
  private final Loop loop;
  private final Expr watched;

  /** Present if the loop is a map of one variable. */
  private final @Nullable AttractorFinder<T> attractors;

  private @Nullable Cycle cycle;
  private int count;
  private boolean escapes;

  private Fate(SearchContext context, NumberField<T> field, Loop loop) {
    this.context = context;
    this.field = field;
    this.loop = loop;
    watched = CycleMeasure.watched(loop);
    interpreter = new Interpreter<>(field.math(), context.inputs(), context.progress()::heartbeat);
    OrbitFamily<T> map = map(context, field);
    attractors =
        map == null
            ? null
            : new AttractorFinder<>(map, Math.min(context.places(), field.digits() - 5));
  }

  public static Fate<?> of(SearchContext context) {
    Loop main = MainLoop.find(context.program().body(), context.script().z());
    if (main == null) {
      throw new InputException("The script has no loop, so a point has no orbit.");
    }
    Fate<?> fate = new Fate<>(context, context.pixelField(), main);
    fate.follow();
    return fate;
  }

  private static <U> @Nullable OrbitFamily<U> map(SearchContext context, NumberField<U> field) {
    try {
      Family<U> family = new Family<>(context, field);
      family.enter(field.of(context.point()));
      return family.member();
    } catch (InputException notAMap) {
      return null;
    }
  }

  private void follow() {
    runLoop();
    count = interpreter.whole(Variable.COUNT);
    escapes = count > 0 && testedEscape();
    if (cycle == null && !escapes) {
      interpreter.observe((statement, iterations) -> isBounded());
      escapes = !interpreter.execute(CycleMeasure.search(loop));
      int period = escapes ? 0 : interpreter.whole(CycleMeasure.PERIOD);
      cycle = period > 0 ? measured(period) : null;
    }
    cycle = cycle == null || escapes ? null : refined(cycle);
  }

  /** Runs the script to the loop's end, or until the orbit is attracted and the loop cannot end. */
  private void runLoop() {
    Statement stop = new Repeat(Expr.ZERO, List.of());
    Loop main = loop.withBody(loop.body());
    List<Statement> body =
        Statements.rewrite(
            context.program().body(),
            statement -> statement.equals(loop) ? List.of(main, stop) : List.of(statement));
    boolean endsOnlyByEscape = loop.until().op() == Op.ESCAPES;
    interpreter.observe(
        (statement, iterations) -> {
          if (statement == main) {
            watch(iterations);
          }
          return statement != stop && !(endsOnlyByEscape && cycle != null);
        });
    if (interpreter.run(new Program(body), field.of(context.point()))) {
      throw new InputException("The script does not run its loop at this point.");
    }
  }

  private void watch(long iterations) {
    if (iterations % 4096 == 4095) {
      context.progress().accept((double) iterations / context.setup().iterations());
    }
    if (attractors != null && cycle == null) {
      cycle = attractors.next(interpreter.evaluate(watched));
    }
  }

  private boolean isBounded() {
    return field.log10Abs(interpreter.evaluate(watched)) < LARGE;
  }

  private boolean testedEscape() {
    return Node.postOrder(List.of(loop.until())).stream()
        .anyMatch(node -> node.op() == Op.ESCAPES && interpreter.holds(node));
  }

  /** The cycle that the loop is on now, as the measuring pass has found it. */
  private Cycle measured(int period) {
    List<Decimal> points = new ArrayList<>();
    for (int i = 0; i < Math.min(period, Cycle.MAX_POINTS) && isBounded(); i++) {
      points.add(
          field.decimal(
              interpreter.evaluate(watched), Math.max(6, 1 - (int) context.log10Pixel())));
      interpreter.execute(loop.body());
    }
    return Cycle.of(field, period, interpreter.get(CycleMeasure.MULTIPLIER), points);
  }

  /** The same cycle to full precision, if the loop is a map of one variable. */
  private Cycle refined(Cycle rough) {
    NumberField<BigComplex> fine = context.preciseField();
    OrbitFamily<BigComplex> map = map(context, fine);
    if (map == null || rough.points().isEmpty()) {
      return rough;
    }
    int places = context.places();
    PeriodEquation equation = new PeriodEquation(0, rough.period());
    BigComplex root =
        equation.solve(map, new NewtonSolver<>(fine, places, -1), fine.of(rough.points().get(0)));
    return root == null
        ? rough
        : Cycle.through(map, root, equation.least(map, root, places).period(), places);
  }

  /** The period of the cycle that attracts the point, or 0. */
  public int period() {
    return cycle == null ? 0 : cycle.period();
  }

  public Finding finding() {
    String iterations = " after " + count + (count == 1 ? " iteration." : " iterations.");
    if (escapes) {
      String summary =
          count > 0 ? "Escapes" + iterations : "Escapes, but not within the iterations.";
      return found("escapes", Finding.of(summary, List.of()));
    }
    if (cycle != null) {
      String verb = cycle.type().endsWith("attracting") ? "Tends to " : "Lands on ";
      String ending = count > 0 ? " The loop ends" + iterations : "";
      return found("cycles", cycle.finding(verb + cycle.describe() + "." + ending));
    }
    if (count > 0) {
      return found("finishes", Finding.of("The loop ends" + iterations, List.of()));
    }
    String summary =
        ("Neither finishes nor repeats in " + context.setup().iterations() + " iterations.")
            + " The orbit is chaotic, or needs more iterations.";
    return found("unknown", Finding.of(summary, List.of()));
  }

  private Finding found(String fate, Finding finding) {
    return finding.with(Finding.FATE, fate).with(Finding.COUNT, count);
  }
}
