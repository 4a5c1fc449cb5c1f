package montel.dynamics.orbit;

import java.util.ArrayList;
import java.util.List;
import montel.dynamics.Finding;
import montel.dynamics.map.NewtonSolver;
import montel.dynamics.map.NumberField;
import montel.dynamics.map.OrbitFamily;
import montel.dynamics.map.PeriodEquation;
import montel.dynamics.map.SearchContext;
import montel.dynamics.orbit.NeutralCycleFinder.Found;
import montel.dynamics.orbit.NeutralCycleFinder.Motion;
import montel.ir.pass.CycleMeasure;
import montel.number.BigComplex;
import montel.number.Decimal;
import montel.scene.Keys;
import org.jspecify.annotations.Nullable;

/** What becomes of a point's orbit under the script's main loop, whatever that loop is. */
public final class Fate<T> {
  /** log₁₀ of the size from which an orbit that found no cycle has gone to infinity. */
  static final double LARGE = 50;

  /** A cycle that is found by a tolerance may really be neutral if its multiplier is above this. */
  private static final double PLAINLY_ATTRACTING = 0.9;

  private final SearchContext context;
  private final NumberField<T> field;
  private final LoopRun<T> run;
  private @Nullable Cycle cycle;

  /** Null if the orbit is on the cycle, or there is none. */
  private @Nullable Motion motion;

  private boolean escapes;

  /** The iterations of the search for a cycle, which follow the loop's own. */
  private long searched;

  private Fate(SearchContext context, NumberField<T> field) {
    this.context = context;
    this.field = field;
    run = new LoopRun<>(context, field);
    escapes = run.hasEscaped();
    Cycle attractor = run.attractor();
    if (!escapes && attractor != null) {
      cycle = refined(attractor);
      motion = Motion.TENDS;
    } else if (!escapes) {
      search();
    }
  }

  /** With an automatic limit, an orbit that is still undecided there is followed further. */
  public static Fate<?> of(SearchContext context) {
    Fate<?> fate = within(context);
    if (context.setup().mayRise() && fate.isOpen()) {
      LoopRun<?> later = LoopRun.ahead(context);
      if (later.count() > 0 || (later.isDecided() && fate.cycle == null)) {
        return within(context.withIterations(later.iterations()));
      }
    }
    return fate;
  }

  private static Fate<?> within(SearchContext context) {
    return context.<Fate<?>>atPoint(field -> new Fate<>(context, field), Fate::iterations);
  }

  private int iterations() {
    return (int) Math.min(Keys.MAX_ITERATIONS, run.iterations() + (run.count() > 0 ? 0 : searched));
  }

  private boolean isOpen() {
    return run.mayFinishLater()
        && (cycle == null || motion == Motion.ROTATES_AT_EDGE || !run.endsOnlyByEscape());
  }

  /** Runs on until the orbit nearly repeats, which it may also do with no cycle to tend to. */
  private void search() {
    run.interpreter.observe(
        (statement, iterations) -> {
          searched = Math.max(searched, iterations);
          return isBounded();
        });
    escapes = !run.interpreter.execute(CycleMeasure.search(run.loop));
    if (escapes) {
      return;
    }
    int period = run.interpreter.whole(CycleMeasure.PERIOD);
    T before = run.point();
    Cycle rough = period > 0 ? measured(period) : null;
    boolean isPlain = rough != null && rough.multiplier().round().abs() < PLAINLY_ATTRACTING;
    if (!isPlain) {
      Found neutral = neutralCycle();
      if (neutral != null) {
        cycle = neutral.cycle();
        motion = neutral.motion();
        return;
      }
    }
    Cycle found = rough == null ? null : refined(rough);
    if (found != null && found.type().endsWith("attracting") && (isPlain || run.mayTendTo(found))) {
      cycle = found;
      motion = Motion.TENDS;
    } else if (found != null && isAt(before)) {
      cycle = found;
    }
  }

  private @Nullable Found neutralCycle() {
    OrbitFamily<BigComplex> fine = LoopRun.map(context, context.preciseField());
    return run.map == null || fine == null
        ? null
        : new NeutralCycleFinder<>(run.map, fine, context.places()).find(run.point());
  }

  /** Whether the orbit is now at this point, but for the last digits. */
  private boolean isAt(T point) {
    return field.log10Distance(run.point(), point)
        < 3 - field.digits() + Math.max(0, field.log10Abs(point));
  }

  private boolean isBounded() {
    return field.log10Abs(run.point()) < LARGE;
  }

  /** The cycle that the measuring pass has found. The orbit goes round it once. */
  private Cycle measured(int period) {
    List<Decimal> points = new ArrayList<>();
    for (int i = 0; i < period && isBounded(); i++) {
      if (i < Cycle.MAX_POINTS) {
        points.add(field.decimal(run.point(), Math.max(6, 1 - (int) context.log10Pixel())));
      }
      run.interpreter.execute(run.loop.body());
    }
    return Cycle.of(field, period, run.interpreter.get(CycleMeasure.MULTIPLIER), points);
  }

  /** The same cycle to full precision, if the loop is a map of one variable. */
  private Cycle refined(Cycle rough) {
    NumberField<BigComplex> fine = context.preciseField();
    OrbitFamily<BigComplex> map = LoopRun.map(context, fine);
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

  /** The period of the cycle that the orbit tends to, lands on or rotates about, or 0. */
  public int period() {
    return cycle == null ? 0 : cycle.period();
  }

  public Finding finding() {
    int count = run.count();
    String iterations = " after " + count + (count == 1 ? " iteration." : " iterations.");
    if (escapes) {
      String summary =
          count > 0 ? "Escapes" + iterations : "Escapes, but not within the iterations.";
      return found("escapes", Finding.of(summary, List.of()));
    }
    String ending = count > 0 ? " The loop ends" + iterations : "";
    if (cycle != null && (motion == null || motion == Motion.TENDS)) {
      String verb = motion == null ? "Lands on " : "Tends to ";
      return found("cycles", cycle.finding(verb + cycle.describe() + "." + ending));
    }
    if (cycle != null) {
      return rotation(cycle, ending);
    }
    if (count > 0) {
      return found("finishes", Finding.of("The loop ends" + iterations, List.of()));
    }
    String summary =
        ("Neither finishes nor settles on a cycle in " + context.setup().iterations())
            + " iterations. It may never do so, or need more.";
    return found("unknown", Finding.of(summary, List.of()));
  }

  private Finding rotation(Cycle centre, String ending) {
    double turns = (centre.multiplier().round().arg() / (2 * Math.PI) + 1) % 1;
    String summary =
        ("Rotates in a Siegel disc" + (motion == Motion.ROTATES ? "" : " or close to its edge"))
            + (", with rotation number " + Cycle.brief(Decimal.of(turns, 0)))
            + (", about " + centre.describe() + "." + ending);
    return found("rotates", centre.finding(summary)).with(Finding.ROTATION_NUMBER, turns);
  }

  private Finding found(String fate, Finding finding) {
    return finding.with(Finding.FATE, fate).with(Finding.COUNT, run.count());
  }
}
