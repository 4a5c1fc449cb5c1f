package montel.kernel;

import static montel.ir.Expr.FALSE;
import static montel.ir.Expr.ONE;
import static montel.ir.Expr.TRUE;
import static montel.ir.Expr.ZERO;
import static montel.ir.Terms.atMost;
import static montel.ir.Terms.both;
import static montel.ir.Terms.isZero;
import static montel.ir.Terms.not;
import static montel.ir.Terms.product;
import static montel.ir.Terms.size;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.UnaryOperator;
import montel.ir.Effect;
import montel.ir.Expr;
import montel.ir.Program;
import montel.ir.Statement.Loop;
import montel.ir.Statements;
import montel.ir.Terms;
import montel.ir.Type;
import montel.ir.Variable;
import montel.ir.analysis.EscapeOnly;
import montel.ir.bounds.CheckedProgram;
import montel.ir.bounds.CycleSearch;
import montel.ir.bounds.DiscreteVariables;
import montel.ir.bounds.ErrorBound;
import montel.ir.bounds.InteriorProof;
import montel.ir.bounds.Magnitude;
import montel.ir.bounds.Primitives;
import montel.ir.bounds.Transition;
import montel.kernel.simd.ComplexVec;
import montel.kernel.simd.Stage;
import montel.kernel.simd.StageGraph;
import montel.kernel.simd.Vec;
import org.jspecify.annotations.Nullable;

/**
 * Lets a pixel skip to the end of a loop that it will never leave. The loop's stages carry a {@link
 * CycleSearch}. After a near return, a stage of its own tries the {@link InteriorProof}.
 *
 * <p>Where no proof is found, a state that has returned to the very same bits may still skip whole
 * periods, since doubles would only repeat them. Such a pixel does not count as interior.
 */
final class InteriorDetection {
  /** A proof takes several times the code of the loop, so a longer loop goes without. */
  private static final int MAX_PROVED_COST = 1500;

  /**
   * A return within this share of a pixel is worth a proof. An orbit that is nearer than that to a
   * repelling cycle, and so wastes one, is rare.
   */
  private static final Expr RETURN_IN_PIXELS = Expr.number(0x1p-8);

  /**
   * Where the code after the loop reads the state, each part must have converged to its last bits.
   */
  private static final Expr LAST_BITS = Expr.number(0x1p-49);

  /**
   * An error that grows by less than this share in a lag is piling up or settling. On a repelling
   * cycle it grows by the multiplier, and then the iterations must be made so that the glitch
   * shows.
   */
  private static final Expr MAX_ERROR_GROWTH = Expr.number(0x1p-10);

  /** The size of the error bound, in a checked program. It is marked beside the state. */
  private static final Variable ERROR = Variable.local("#errorSize", Type.REAL);

  /** The lag, if the state has returned exactly; else 0. */
  private static final Variable EXACT_PERIOD = Variable.local("#exactPeriod", Type.REAL);

  private static final Variable IS_PROVED = Variable.local("#isProved", Type.TRUTH);

  private final Loop loop;
  private final Bindings atHead;
  private final Variable iterations;
  private final Expr limit;
  private final boolean onlyEscapeMatters;
  private final List<Variable> state = new ArrayList<>();
  private final List<Variable> errors = new ArrayList<>();
  private final CycleSearch search;
  private final @Nullable InteriorProof proof;

  InteriorDetection(
      Program program,
      Loop loop,
      Bindings bindings,
      IterationCode iteration,
      Variable iterations,
      Variable limit) {
    this.loop = loop;
    this.iterations = iterations;
    this.limit = limit.read();
    atHead = bindings.withScratchSlots(Statements.read(program.body()));
    onlyEscapeMatters = EscapeOnly.holds(program, loop);
    List<Vec> slots = iteration.state();
    Set<Variable> assigned = Statements.assigned(loop.body());
    for (Variable variable : assigned) {
      ComplexVec held = Bindings.slots(variable);
      if (!CheckedProgram.isBookkeeping(variable)
          && (slots.contains(held.re()) || slots.contains(held.im()))) {
        state.add(variable);
      }
    }
    state.stream().map(ErrorBound::errorOf).filter(assigned::contains).forEach(errors::add);
    List<Variable> marked = new ArrayList<>(state);
    marked.addAll(errors.isEmpty() ? List.of() : List.of(ERROR));
    search = new CycleSearch(marked, variable -> variable);
    proof = iteration.cost() > MAX_PROVED_COST * (errors.isEmpty() ? 1 : 8) ? null : proof(program);
  }

  private @Nullable InteriorProof proof(Program program) {
    Map<Variable, Expr> effect = Effect.of(CheckedProgram.withoutChecks(loop.body()));
    Primitives primitives = new Primitives();
    Map<Variable, Expr> updates = new LinkedHashMap<>();
    state.forEach(
        variable ->
            updates.put(variable, primitives.of(effect.getOrDefault(variable, variable.read()))));
    Set<Variable> discrete = DiscreteVariables.of(program);
    Transition transition =
        new Transition(
            updates,
            List.of(primitives.of(loop.until().substitute(effect))),
            variable -> state.contains(variable) && !discrete.contains(variable));
    InteriorProof candidate = new InteriorProof(ErrorBound.inDoubles(transition, Magnitude.SIZE));
    return candidate.isPossible() ? candidate : null;
  }

  /** No mark yet. */
  Map<Vec, Vec> start() {
    return atHead.copy().assign(search.start()).changes();
  }

  /** What a step that makes this update must assign as well. */
  Map<Vec, Vec> look(Map<Vec, Vec> update) {
    Expr isNear = TRUE;
    if (onlyEscapeMatters) {
      isNear = atMost(gap(), RETURN_IN_PIXELS.times(Variable.PIXEL.read()));
    } else {
      for (Variable variable : state) {
        Expr gap = search.gap(variable, variable.read());
        for (UnaryOperator<Expr> part : List.<UnaryOperator<Expr>>of(Terms::re, Terms::im)) {
          Expr change = size(part.apply(gap));
          Expr allowed = product(LAST_BITS, size(part.apply(variable.read())));
          // Negated, so that a state which is not a number counts as having returned.
          isNear = both(isNear, change.equals(ZERO) ? TRUE : not(allowed.less(change)));
        }
      }
    }
    Map<Vec, Vec> look =
        atHead
            .copy()
            .assign(search.look(this::position, iterations.read(), TRUE, isNear))
            .changes();
    return IterationCode.after(update, look);
  }

  /** Whether the last look saw a return. */
  Vec hasReturned() {
    return atHead.real(CycleSearch.hasReturned());
  }

  /**
   * Adds a route for the pixels that have returned.
   *
   * @param resume adds the routes by which they go back to the loop's own stages, with an update
   */
  void route(
      List<Stage> from, StageGraph graph, Stage next, BiConsumer<Stage, Map<Vec, Vec>> resume) {
    Stage stage = graph.stage("interior proof");
    Bindings start = atHead.copy();
    Expr lag = CycleSearch.LAG.read();
    Expr growth = errors.isEmpty() ? ZERO : search.gap(ERROR, position(ERROR));
    Expr isSteady = atMost(growth, product(MAX_ERROR_GROWTH, position(ERROR)));
    start.assign(
        Map.of(
            EXACT_PERIOD,
            staysUndefined().select(ONE, isZero(gap()).and(isSteady).select(lag, ZERO))));
    if (proof != null) {
      start.assign(proof.start(this::position, gap(), position(ERROR), iterations.read()));
    }
    Map<Vec, Vec> starting = start.assign(search.postpone(iterations.read())).changes();
    from.forEach(watching -> watching.route(hasReturned(), stage, starting));
    if (proof != null) {
      prove(stage, proof, next);
    }
    resume.accept(stage, skip());
  }

  private void prove(Stage stage, InteriorProof attempt, Stage next) {
    Bindings step = atHead.copy().assign(attempt.iterate());
    step.run(loop.body());
    step.assign(
        Map.of(
            iterations, iterations.read().plus(ONE), IS_PROVED, attempt.succeeds(this::position)));
    Vec done = step.real(loop.until());
    Vec ends = done.or(step.real(atMost(limit, iterations.read())));
    Vec goesOn = step.real(InteriorProof.isUnderWay().and(not(IS_PROVED.read()))).and(ends.not());
    step.assign(
        Terms.where(
            attempt.isLapOver().and(not(IS_PROVED.read())), attempt.inflate(this::position)));
    Map<Vec, Vec> update = step.changes();
    update.put(LoopStages.DONE, done);
    update.put(LoopStages.AGAIN, goesOn);
    Vec made = atHead.real(iterations.read());
    stage
        .step(update)
        .whileAll(LoopStages.AGAIN, LoopStages.MAX_STEPS / 4)
        .route(LoopStages.AGAIN, stage, Map.of())
        .route(
            LoopStages.DONE.or(atHead.real(limit).atMost(made)),
            next,
            Map.of(made, LoopStages.DONE.and(made)));
  }

  /** Counts as made the iterations that would change nothing. One at least is left to make. */
  private Map<Vec, Vec> skip() {
    Expr made = iterations.read();
    Expr period = EXACT_PERIOD.read();
    Expr skipped =
        ZERO.less(period).select(InteriorProof.afterWholePeriods(made, period, limit), made);
    Map<Variable, Expr> changes = new LinkedHashMap<>(Map.of(iterations, skipped));
    if (proof != null) {
      Expr proved =
          onlyEscapeMatters
              ? limit.minus(ONE)
              : InteriorProof.afterWholePeriods(made, InteriorProof.LAP.read(), limit);
      changes.put(iterations, IS_PROVED.read().select(proved, skipped));
      if (loop.counted()) {
        changes.put(Variable.INTERIOR, IS_PROVED.read().select(ONE, ZERO));
      }
    }
    return atHead.copy().assign(changes).changes();
  }

  private Expr position(Variable variable) {
    return variable.equals(ERROR) ? size(errors, Variable::read) : variable.read();
  }

  /** Whether no part of the state is a number, now or after the next iteration. */
  private Expr staysUndefined() {
    Map<Variable, Expr> effect = Effect.of(CheckedProgram.withoutChecks(loop.body()));
    // A checked repeat counts its iterations after an overflow, so it must make them.
    Expr all = loop.counted() ? TRUE : FALSE;
    for (Variable variable : state) {
      for (Expr value : List.of(variable.read(), variable.read().substitute(effect))) {
        all =
            both(
                all,
                both(
                    Terms.isNaN(Terms.re(value)),
                    variable.type() == Type.COMPLEX ? Terms.isNaN(Terms.im(value)) : TRUE));
      }
    }
    return all;
  }

  private Expr gap() {
    return size(state, variable -> search.gap(variable, variable.read()));
  }
}
