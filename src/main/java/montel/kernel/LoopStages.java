package montel.kernel;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import montel.ir.Expr;
import montel.ir.Program;
import montel.ir.Statement.Loop;
import montel.ir.Variable;
import montel.ir.analysis.EscapeInvariance;
import montel.kernel.simd.Stage;
import montel.kernel.simd.StageGraph;
import montel.kernel.simd.Vec;
import org.jspecify.annotations.Nullable;

/**
 * The stages of an innermost loop.
 *
 * <p>The <em>single</em> stage tests the loop's condition after each iteration, and is all that a
 * costly body needs. A cheap body is unrolled into batches, with one branch for each batch:
 *
 * <ul>
 *   <li><em>Short batches</em> come first, since most pixels escape early.
 *   <li><em>Long batches</em> follow, with {@link InteriorDetection}. A pixel whose condition held
 *       in one is rewound to that batch's start, and goes back to short batches.
 *   <li>The <em>replay</em> takes a pixel that is rewound from a short batch, and finds the exact
 *       iteration in which its condition first held.
 * </ul>
 *
 * <p>The last few iterations before the limit are made in the single stage.
 */
final class LoopStages {
  /** Above this many operations in the body, one branch per iteration costs too little to batch. */
  private static final int MAX_BATCHED_COST = 70;

  /** The operations in a short batch: enough to hide its branch, and little to replay. */
  private static final int BATCH_COST = 90;

  /** How many short batches make a long one. */
  private static final int LONG_BATCH = 4;

  /**
   * Short batches before the cycle test starts, so that pixels which escape early never pay for it.
   */
  private static final int BATCHES_BEFORE_CYCLE_TEST = 12;

  /** A stage looks at its fuel after this many steps, which keeps a time slice short. */
  static final int MAX_STEPS = 256;

  /** The number of iterations at which a pixel moves from short batches to long ones. */
  private static final Vec SHORT_UNTIL = Vec.slot("#shortUntil");

  /** Whether the loop's condition held in the last step. */
  static final Vec DONE = Vec.slot("#done");

  /** Whether the pixel needs another step of the same stage. */
  static final Vec AGAIN = Vec.slot("#again");

  private final StageGraph graph;
  private final Loop loop;
  private final Bindings bindings;
  private final IterationCode iteration;
  private final List<Vec> state;
  private final Vec iterations;
  private final Vec limit;
  private final @Nullable InteriorDetection interior;
  private final int cost;

  /** Without a program to analyse, it detects no interior. */
  LoopStages(
      StageGraph graph,
      Loop loop,
      Bindings bindings,
      Variable iterations,
      Variable limit,
      @Nullable Program program) {
    this.graph = graph;
    this.loop = loop;
    this.bindings = bindings;
    this.iterations = bindings.get(iterations).re();
    this.limit = bindings.get(limit).re();
    iteration = IterationCode.of(loop, bindings);
    state = iteration.state();
    interior =
        program == null
            ? null
            : new InteriorDetection(program, loop, bindings, iteration, iterations, limit);
    cost = iteration.cost();
  }

  /**
   * Adds the loop's stages, entered from a stage with the given update. Returns the stage that
   * follows the loop, where the number of iterations is 0 if the condition never held.
   */
  Stage after(Stage before, Map<Vec, Vec> start) {
    if (cost <= MAX_BATCHED_COST && !bindings.isCompact()) {
      return batches(before, start);
    }
    Stage single = graph.stage("single");
    Stage next = graph.stage("after loop");
    before.otherwise(single, merged(start, startSearch()));
    single(single, next);
    if (interior != null) {
      interior.route(List.of(single), graph, next, (proof, skip) -> proof.otherwise(single, skip));
    }
    single.otherwise(single, Map.of());
    return next;
  }

  private Map<Vec, Vec> startSearch() {
    return interior == null ? Map.of() : interior.start();
  }

  /** Adds the search for a cycle to a step, which then ends at a return too. */
  private void search(Map<Vec, Vec> step) {
    if (interior != null) {
      step.putAll(interior.look(step));
      step.computeIfPresent(
          AGAIN, (slot, again) -> again.and(substituted(interior.hasReturned(), step).not()));
    }
  }

  private Stage batches(Stage before, Map<Vec, Vec> start) {
    Stage shortBatches = graph.stage("short batches");
    Stage longBatches = graph.stage("long batches");
    Stage replay = graph.stage("replay");
    Stage single = graph.stage("single");
    Stage next = graph.stage("after loop");
    int size = Math.max(2, Math.min(8, BATCH_COST / Math.max(1, cost)));
    int longSize = LONG_BATCH * size;
    int shortUntil = (interior != null ? BATCHES_BEFORE_CYCLE_TEST : LONG_BATCH) * size;
    Expr invariance = EscapeInvariance.of(loop);
    // A pixel for which escape is not invariant, as for a large c, takes the single stage.
    Vec allowed = invariance == null ? Vec.TRUE : substituted(bindings.real(invariance), start);
    before.route(
        allowed.and(Vec.of(size).less(substituted(limit, start))),
        shortBatches,
        merged(start, Map.of(SHORT_UNTIL, Vec.of(shortUntil))));
    before.otherwise(single, merged(start, startSearch()));

    Vec longUntil = limit.plus(-longSize);
    batch(shortBatches, size, limit.plus(-size).min(SHORT_UNTIL), invariance != null, false)
        .route(DONE, replay, rewind(size));
    shortBatches
        .route(iterations.less(longUntil), longBatches, startSearch())
        .otherwise(single, startSearch());
    batch(longBatches, longSize, longUntil, invariance != null, true)
        .route(DONE, shortBatches, merged(rewind(longSize), Map.of(SHORT_UNTIL, iterations)));
    replay(replay, next, size).otherwise(single, startSearch());
    single(single, next);
    if (interior != null) {
      Vec isAllowed = invariance == null ? Vec.TRUE : bindings.real(invariance);
      interior.route(
          List.of(longBatches, single),
          graph,
          next,
          (proof, skip) ->
              proof
                  .route(
                      isAllowed.and(substituted(iterations, skip).less(longUntil)),
                      longBatches,
                      skip)
                  .otherwise(single, skip));
    }
    longBatches.otherwise(single, Map.of());
    single.otherwise(single, Map.of());
    return next;
  }

  private void single(Stage stage, Stage next) {
    Vec made = iterations.plus(1);
    Map<Vec, Vec> step = new LinkedHashMap<>(iteration.update());
    step.put(iterations, made);
    step.put(DONE, iteration.done());
    step.put(AGAIN, iteration.done().not().and(made.less(limit)));
    search(step);
    stage
        .step(step)
        .whileAll(
            AGAIN, Math.max(1, MAX_STEPS * MAX_BATCHED_COST / Math.max(MAX_BATCHED_COST, cost)));
    // A longer body has more parallelism of its own, and each vector multiplies its code.
    stage.interleave(cost < 400 && !bindings.isCompact() ? 5 : cost < 1500 ? 2 : 1);
    stage.route(DONE.or(limit.atMost(iterations)), next, Map.of(iterations, DONE.and(iterations)));
  }

  /**
   * Makes a stage run batches of one size, up to {@code end} iterations. If escape is invariant,
   * one test after the batch suffices; if not, the conditions of all its iterations are ORed
   * together.
   */
  private Stage batch(Stage stage, int size, Vec end, boolean isEscapeInvariant, boolean searches) {
    IterationCode batch = iteration;
    Vec seen = Vec.FALSE;
    for (int i = 0; i < size; i++) {
      batch = i == 0 ? iteration : batch.then(iteration);
      seen = isEscapeInvariant ? Vec.FALSE : seen.or(batch.done());
      List<Vec> ready = new ArrayList<>(List.of(seen));
      for (Vec slot : state) {
        ready.add(batch.update().getOrDefault(slot, slot));
      }
      stage.schedule(ready);
    }
    // An escaped orbit may overflow to NaN within the batch, which only ESCAPES counts as outside.
    Vec done =
        isEscapeInvariant
            ? substituted(bindings.real(EscapeInvariance.asEscape(loop.until())), batch.update())
            : seen;
    Vec made = iterations.plus(size);
    Map<Vec, Vec> step = new LinkedHashMap<>(batch.update());
    state.forEach(slot -> step.put(beforeBatch(slot), slot));
    step.put(iterations, made);
    step.put(DONE, done);
    step.put(AGAIN, done.not().and(made.less(end)));
    if (searches) {
      search(step);
    }
    return stage
        .step(step)
        .whileAll(AGAIN, MAX_STEPS)
        .interleave(interleave())
        .route(AGAIN, stage, Map.of());
  }

  private Map<Vec, Vec> rewind(int size) {
    Map<Vec, Vec> update = new HashMap<>(Map.of(iterations, iterations.plus(-size)));
    state.forEach(slot -> update.put(slot, beforeBatch(slot)));
    return update;
  }

  /**
   * Steps each lane up to the iteration that would end its loop, and holds it there while the
   * others catch up. The route out makes that last iteration.
   */
  private Stage replay(Stage stage, Stage next, int maxSteps) {
    Map<Vec, Vec> step = new LinkedHashMap<>();
    Vec goesOn = iteration.done().not();
    state.forEach(
        slot -> step.put(slot, goesOn.select(iteration.update().getOrDefault(slot, slot), slot)));
    step.put(iterations, iterations.plus(goesOn.and(Vec.ONE)));
    step.put(AGAIN, goesOn);
    stage.step(step).whileAny(AGAIN, maxSteps).interleave(cost < 30 ? 5 : 4);
    return stage.route(
        AGAIN.not().and(iterations.less(limit)),
        next,
        merged(iteration.update(), Map.of(iterations, iterations.plus(1))));
  }

  /** As many vectors as leave a few of x86-64's sixteen SIMD registers for temporaries. */
  private int interleave() {
    return Math.max(2, Math.min(6, (cost < 30 ? 12 : 8) / Math.max(1, state.size())));
  }

  private static Vec beforeBatch(Vec slot) {
    return Vec.slot(slot + "#beforeBatch");
  }

  private static Vec substituted(Vec value, Map<Vec, Vec> update) {
    return Objects.requireNonNull(IterationCode.after(update, Map.of(value, value)).get(value));
  }

  private static Map<Vec, Vec> merged(Map<Vec, Vec> first, Map<Vec, Vec> second) {
    Map<Vec, Vec> both = new LinkedHashMap<>(first);
    both.putAll(second);
    return both;
  }
}
