package montel.kernel;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import montel.ir.Expr;
import montel.ir.Permanence;
import montel.ir.Statement.Loop;
import montel.ir.Variable;
import montel.kernel.simd.Machine;
import montel.kernel.simd.Stage;
import montel.kernel.simd.Vec;

/**
 * The stages of an innermost loop.
 *
 * <p>A costly pass is tested each time, and a finished lane is refilled at once. A cheap one gets
 * two stages. The <em>careful</em> one tests each pass and holds finished lanes still; a pixel
 * starts there, and always ends there. The <em>batched</em> one makes many passes for one branch,
 * and sends a pixel whose condition may have held back to the careful one as it was before that
 * batch.
 */
final class LoopStages {
  /** Operations in a pass above which a branch per pass costs too little to be worth batching. */
  private static final int COSTLY = 70;

  /** About the operations in one batch. */
  private static final int BATCH_COST = 220;

  /** Steps after which a stage looks at its fuel. */
  private static final int MOST_STEPS = 512;

  private static final Vec DONE = Vec.slot("#done");
  private static final Vec AGAIN = Vec.slot("#again");

  private final Machine machine;
  private final Loop loop;
  private final Bindings bindings;
  private final Pass pass;
  private final List<Vec> state;
  private final Vec passes;
  private final Vec limit;
  private final CycleWatch watch;
  private final int cost;

  LoopStages(
      Machine machine,
      Loop loop,
      Bindings bindings,
      Variable passes,
      Variable limit,
      Interior interior) {
    this.machine = machine;
    this.loop = loop;
    this.bindings = bindings;
    this.passes = bindings.get(passes).re();
    this.limit = bindings.get(limit).re();
    pass = Pass.of(loop, bindings);
    state = pass.state();
    watch = new CycleWatch(interior, state, this.passes, this.limit);
    cost = pass.cost();
  }

  /**
   * Returns the stage that follows the loop, where the passes are 0 if the condition never held.
   */
  Stage after(Stage before, Map<Vec, Vec> start) {
    Stage first = machine.stage();
    Map<Vec, Vec> entering = new HashMap<>(start);
    entering.putAll(watch.start());
    before.otherwise(first, entering);
    return cost > COSTLY ? single(first) : careful(first, machine.stage());
  }

  private Stage single(Stage stage) {
    Vec made = passes.plus(1);
    Map<Vec, Vec> step = new LinkedHashMap<>(pass.update());
    step.putAll(watch.step(pass.update(), made));
    step.put(passes, made);
    step.put(DONE, pass.done());
    step.put(
        AGAIN, pass.done().not().and(made.less(limit)).and(watch.returned(pass.update()).not()));
    stage
        .step(step)
        .whileAll(AGAIN, Math.max(1, MOST_STEPS * COSTLY / cost))
        .interleave(cost < 400 ? 3 : cost < 1500 ? 2 : 1);
    Stage next = leave(stage);
    stage.otherwise(stage, Map.of(passes, watch.skipped()));
    return next;
  }

  private Stage careful(Stage stage, Stage batched) {
    int size = Math.max(4, Math.min(16, BATCH_COST / Math.max(1, cost)));
    Vec made = passes.plus(AGAIN.and(Vec.ONE));
    Map<Vec, Vec> step = new LinkedHashMap<>();
    pass.update().forEach((slot, value) -> step.put(slot, AGAIN.select(value, slot)));
    step.put(passes, made);
    step.put(DONE, DONE.or(AGAIN.and(pass.done())));
    step.put(AGAIN, AGAIN.and(pass.done().not()).and(made.less(limit)));
    // Every lane makes the first step, so a value that no pass reads need not be brought along.
    Map<Vec, Vec> enter = new HashMap<>(Map.of(DONE, Vec.FALSE, AGAIN, Vec.TRUE));
    pass.update().keySet().forEach(slot -> enter.put(slot, Vec.ZERO));
    state.forEach(enter::remove);
    stage.enter(enter).step(step).whileAny(AGAIN, size).interleave(3);
    Stage next = leave(stage);
    Expr permanent = Permanence.of(loop);
    Vec allowed = permanent == null ? Vec.TRUE : bindings.real(permanent);
    stage
        .route(passes.plus(size).less(limit).and(allowed), batched, Map.of())
        .otherwise(stage, Map.of());
    batched(batched, stage, size, permanent != null);
    return next;
  }

  private Stage leave(Stage stage) {
    Stage next = machine.stage();
    stage.route(DONE.or(limit.atMost(passes)), next, Map.of(passes, DONE.and(passes)));
    return next;
  }

  /**
   * If the condition is permanent, one test after the batch sees it; if not, each pass's is
   * gathered.
   */
  private void batched(Stage stage, Stage careful, int size, boolean permanent) {
    Pass batch = pass;
    Vec seen = Vec.FALSE;
    for (int i = 0; i < size; i++) {
      batch = i == 0 ? pass : batch.then(pass);
      seen = permanent ? Vec.FALSE : seen.or(batch.done());
      List<Vec> beat = new ArrayList<>(List.of(seen));
      for (Vec slot : state) {
        beat.add(batch.update().getOrDefault(slot, slot));
      }
      stage.beat(beat);
    }
    Vec suspect = permanent ? escapedAfter(batch) : seen;
    Vec made = passes.plus(size);
    Map<Vec, Vec> step = new LinkedHashMap<>(batch.update());
    Map<Vec, Vec> leaving = new HashMap<>();
    for (Vec slot : state) {
      Vec before = Vec.slot("#before " + slot);
      step.put(before, slot);
      leaving.put(slot, DONE.select(before, slot));
    }
    step.putAll(watch.step(batch.update(), made));
    step.put(passes, made);
    step.put(DONE, suspect);
    step.put(
        AGAIN,
        suspect.not().and(made.less(limit.plus(-size))).and(watch.returned(batch.update()).not()));
    leaving.put(passes, DONE.select(passes.plus(-size), watch.skipped()));
    stage.step(step).whileAll(AGAIN, MOST_STEPS).interleave(interleave(state.size()));
    stage.route(AGAIN, stage, Map.of()).otherwise(careful, leaving);
  }

  /** An orbit that has left may overflow within the batch: only an escape test sees that too. */
  private Vec escapedAfter(Pass batch) {
    return batch.then(new Pass(Map.of(), bindings.real(Permanence.asEscape(loop.until())))).done();
  }

  /** As many vectors as leave a few of the sixteen registers for the pass's temporaries. */
  private int interleave(int stateSize) {
    return Math.max(2, Math.min(6, (cost < 20 ? 12 : 8) / Math.max(1, stateSize)));
  }
}
