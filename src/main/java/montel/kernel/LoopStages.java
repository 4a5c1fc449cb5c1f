package montel.kernel;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import montel.ir.Expr;
import montel.ir.Statement.Loop;
import montel.ir.Variable;
import montel.ir.analysis.EscapeInvariance;
import montel.kernel.simd.Stage;
import montel.kernel.simd.StageGraph;
import montel.kernel.simd.Vec;

/**
 * The stages of an innermost loop.
 *
 * <p>The <em>single</em> stage tests each pass, and is all that a costly pass needs. A cheap one is
 * made in batches with one branch each: short ones while the pixel is <em>young</em>, and long
 * ones, watched for cycles, once it is <em>old</em>. A pixel whose condition held in a batch goes
 * to the <em>replay</em> as it was before that batch, among others like it, to find the exact pass;
 * an old one first narrows that down in short batches. The last few passes before the limit are
 * single.
 */
final class LoopStages {
  /** Operations in a pass above which a branch per pass costs too little to be worth batching. */
  private static final int COSTLY = 70;

  /** About the operations in a young batch. */
  private static final int BATCH_COST = 90;

  /** How many young batches make an old one. */
  private static final int OLD_BATCH = 4;

  /** How many young batches make a pixel worth watching. */
  private static final int YOUTH = 12;

  /** Steps after which a stage looks at its fuel. */
  private static final int MAX_STEPS = 256;

  private static final Vec YOUNG_UNTIL = Vec.slot("#youngUntil");
  private static final Vec DONE = Vec.slot("#done");
  private static final Vec AGAIN = Vec.slot("#again");

  private final StageGraph machine;
  private final Loop loop;
  private final Bindings bindings;
  private final IterationCode pass;
  private final List<Vec> state;
  private final Vec passes;
  private final Vec limit;
  private final CycleTest watch;
  private final CycleTest unwatched;
  private final boolean isWatched;
  private final int cost;

  LoopStages(
      StageGraph machine,
      Loop loop,
      Bindings bindings,
      Variable passes,
      Variable limit,
      InteriorAction interior) {
    this.machine = machine;
    this.loop = loop;
    this.bindings = bindings;
    this.passes = bindings.get(passes).re();
    this.limit = bindings.get(limit).re();
    pass = IterationCode.of(loop, bindings);
    state = pass.state();
    watch = new CycleTest(interior, state, this.passes, this.limit);
    unwatched = new CycleTest(InteriorAction.IGNORED, state, this.passes, this.limit);
    isWatched = interior != InteriorAction.IGNORED;
    cost = pass.cost();
  }

  /**
   * Returns the stage that follows the loop, where the passes are 0 if the condition never held.
   */
  Stage after(Stage before, Map<Vec, Vec> start) {
    if (cost <= COSTLY && !bindings.isCompact()) {
      return batches(before, start);
    }
    Stage single = machine.stage("single");
    Stage next = machine.stage("after loop");
    before.otherwise(single, joined(start, watch.start()));
    single(single, next);
    return next;
  }

  private Stage batches(Stage before, Map<Vec, Vec> start) {
    Stage young = machine.stage("short batches");
    Stage old = machine.stage("long batches");
    Stage replay = machine.stage("replay");
    Stage single = machine.stage("single");
    Stage next = machine.stage("after loop");
    int size = Math.max(2, Math.min(8, BATCH_COST / Math.max(1, cost)));
    int oldSize = OLD_BATCH * size;
    int youth = (isWatched ? YOUTH : OLD_BATCH) * size;
    Expr permanence = EscapeInvariance.of(loop);
    Vec allowed = permanence == null ? Vec.TRUE : replaced(bindings.real(permanence), start);
    before.route(
        allowed.and(Vec.of(size).less(replaced(limit, start))),
        young,
        joined(start, Map.of(YOUNG_UNTIL, Vec.of(youth))));
    before.otherwise(single, joined(start, watch.start()));

    Vec room = limit.plus(-oldSize);
    batch(young, size, limit.plus(-size).min(YOUNG_UNTIL), permanence != null, unwatched)
        .route(DONE, replay, rewind(size));
    young.route(passes.less(room), old, watch.start()).otherwise(single, watch.start());
    batch(old, oldSize, room, permanence != null, watch)
        .route(DONE, young, joined(rewind(oldSize), Map.of(YOUNG_UNTIL, passes)));
    Map<Vec, Vec> skip = Map.of(passes, watch.skipped());
    old.route(watch.skipped().less(room), old, skip).otherwise(single, skip);
    replay(replay, next, size).otherwise(single, watch.start());
    single(single, next);
    return next;
  }

  private void single(Stage stage, Stage next) {
    Vec made = passes.plus(1);
    Map<Vec, Vec> step = joined(pass.update(), watch.step(pass.update(), made));
    step.put(passes, made);
    step.put(DONE, pass.done());
    step.put(
        AGAIN, pass.done().not().and(made.less(limit)).and(watch.returned(pass.update()).not()));
    stage.step(step).whileAll(AGAIN, Math.max(1, MAX_STEPS * COSTLY / Math.max(COSTLY, cost)));
    stage.interleave(cost < 400 && !bindings.isCompact() ? 5 : cost < 1500 ? 2 : 1);
    stage.route(DONE.or(limit.atMost(passes)), next, Map.of(passes, DONE.and(passes)));
    stage.otherwise(stage, Map.of(passes, watch.skipped()));
  }

  /**
   * If the condition is permanent, one test after the batch sees it; if not, each pass's is
   * gathered.
   */
  private Stage batch(Stage stage, int size, Vec end, boolean permanent, CycleTest cycles) {
    IterationCode batch = pass;
    Vec seen = Vec.FALSE;
    for (int i = 0; i < size; i++) {
      batch = i == 0 ? pass : batch.then(pass);
      seen = permanent ? Vec.FALSE : seen.or(batch.done());
      List<Vec> beat = new ArrayList<>(List.of(seen));
      for (Vec slot : state) {
        beat.add(batch.update().getOrDefault(slot, slot));
      }
      stage.schedule(beat);
    }
    // An orbit that has left may overflow within the batch: only an escape test sees that too.
    Vec done =
        permanent
            ? replaced(bindings.real(EscapeInvariance.asEscape(loop.until())), batch.update())
            : seen;
    Vec made = passes.plus(size);
    Map<Vec, Vec> step = joined(batch.update(), cycles.step(batch.update(), made));
    state.forEach(slot -> step.put(earlier(slot), slot));
    step.put(passes, made);
    step.put(DONE, done);
    step.put(AGAIN, done.not().and(made.less(end)).and(cycles.returned(batch.update()).not()));
    return stage
        .step(step)
        .whileAll(AGAIN, MAX_STEPS)
        .interleave(interleave())
        .route(AGAIN, stage, Map.of());
  }

  private Map<Vec, Vec> rewind(int size) {
    Map<Vec, Vec> update = new HashMap<>(Map.of(passes, passes.plus(-size)));
    state.forEach(slot -> update.put(slot, earlier(slot)));
    return update;
  }

  /** A lane declines the pass that would end its loop, again and again, and makes it on leaving. */
  private Stage replay(Stage stage, Stage next, int most) {
    Map<Vec, Vec> step = new LinkedHashMap<>();
    Vec goesOn = pass.done().not();
    state.forEach(
        slot -> step.put(slot, goesOn.select(pass.update().getOrDefault(slot, slot), slot)));
    step.put(passes, passes.plus(goesOn.and(Vec.ONE)));
    step.put(AGAIN, goesOn);
    stage.step(step).whileAny(AGAIN, most).interleave(cost < 30 ? 5 : 4);
    return stage.route(
        AGAIN.not().and(passes.less(limit)),
        next,
        joined(pass.update(), Map.of(passes, passes.plus(1))));
  }

  /** As many vectors as leave a few of the sixteen registers for the pass's temporaries. */
  private int interleave() {
    return Math.max(2, Math.min(6, (cost < 30 ? 12 : 8) / Math.max(1, state.size())));
  }

  private static Vec earlier(Vec slot) {
    return Vec.slot("#earlier " + slot);
  }

  private static Vec replaced(Vec value, Map<Vec, Vec> update) {
    return new IterationCode(update, Vec.FALSE).then(new IterationCode(Map.of(), value)).done();
  }

  private static Map<Vec, Vec> joined(Map<Vec, Vec> first, Map<Vec, Vec> second) {
    Map<Vec, Vec> both = new LinkedHashMap<>(first);
    both.putAll(second);
    return both;
  }
}
