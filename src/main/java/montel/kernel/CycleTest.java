package montel.kernel;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import montel.ir.Variable;
import montel.kernel.simd.Vec;

/**
 * Interior detection by Brent's method. Each lane keeps the loop's whole state at a checkpoint,
 * which moves on whenever the passes have grown by half. A state that is back there without the
 * condition having held goes round for ever.
 */
final class CycleTest {
  private static final Vec PERIOD = Vec.slot("#period");

  private final InteriorAction interior;
  private final List<Vec> state;
  private final Vec passes;
  private final Vec limit;
  private final Vec checkedAt;

  CycleTest(InteriorAction interior, List<Vec> state, Vec passes, Vec limit) {
    this.interior = interior;
    this.state = state;
    this.passes = passes;
    this.limit = limit;
    checkedAt = checkpoint(passes);
  }

  private static Vec checkpoint(Vec slot) {
    return Vec.slot("#checkpoint " + slot);
  }

  /** No checkpoint yet. */
  Map<Vec, Vec> start() {
    Map<Vec, Vec> update = new LinkedHashMap<>(Map.of(checkedAt, Vec.ZERO));
    state.forEach(slot -> update.put(checkpoint(slot), Vec.of(Double.NaN)));
    return update;
  }

  /** Whether the new state is back at the checkpoint. */
  Vec returned(Map<Vec, Vec> update) {
    if (interior == InteriorAction.IGNORED) {
      return Vec.FALSE;
    }
    Vec near = Vec.TRUE;
    Vec distance = Vec.ZERO;
    for (Vec slot : state) {
      Vec value = update.getOrDefault(slot, slot);
      Vec gap = value.minus(checkpoint(slot)).abs();
      near = near.and(gap.atMost(value.abs().times(0x1p-49).min(Vec.of(Double.MAX_VALUE))));
      distance = distance.plus(gap);
    }
    return interior == InteriorAction.SKIPPED ? near : distance.atMost(tolerance());
  }

  /**
   * Far below a pixel, and below the step of any orbit that still gets through a parabolic gate: at
   * speed v that takes π/√v passes.
   */
  private Vec tolerance() {
    return Bindings.input(Variable.PIXEL).re().times(0x1p-10).min(Vec.ONE.over(limit.squared()));
  }

  /** What a step that makes this update, and so has made these passes, must assign as well. */
  Map<Vec, Vec> step(Map<Vec, Vec> update, Vec made) {
    Map<Vec, Vec> watching = new LinkedHashMap<>();
    Vec moves = checkedAt.times(1.5).less(made);
    for (Vec slot : state) {
      watching.put(
          checkpoint(slot), moves.select(update.getOrDefault(slot, slot), checkpoint(slot)));
    }
    watching.put(checkedAt, checkedAt.max(moves.and(made)));
    watching.put(PERIOD, returned(update).and(made.minus(checkedAt)));
    return watching;
  }

  /**
   * The passes that a lane can be taken to have made after the step; one at least is left to make.
   */
  Vec skipped() {
    Vec last = limit.plus(-1);
    Vec cycles = Vec.ZERO.less(PERIOD);
    return switch (interior) {
      case IGNORED -> passes;
      case ABANDONED -> cycles.select(last, passes);
      case SKIPPED ->
          passes.plus(cycles.and(last.minus(passes).over(PERIOD).floor().times(PERIOD)));
    };
  }
}
