package montel.kernel;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import montel.ir.Variable;
import montel.kernel.simd.Vec;

/**
 * Interior detection by Brent's cycle-finding method (1980). Each lane keeps the loop's whole state
 * at a checkpoint, which moves on whenever the number of iterations has grown by half. A state that
 * returns to the checkpoint, without the loop's condition having held, repeats for ever.
 */
final class CycleTest {
  private static final Vec PERIOD = Vec.slot("#period");

  private final InteriorAction interior;
  private final List<Vec> state;
  private final Vec iterations;
  private final Vec limit;
  private final Vec checkedAt;

  CycleTest(InteriorAction interior, List<Vec> state, Vec iterations, Vec limit) {
    this.interior = interior;
    this.state = state;
    this.iterations = iterations;
    this.limit = limit;
    checkedAt = checkpoint(iterations);
  }

  private static Vec checkpoint(Vec slot) {
    return Vec.slot(slot + "#checkpoint");
  }

  /** The update that clears the checkpoint. */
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
      // 2⁻⁴⁹ allows for a few units in the last place.
      near = near.and(gap.atMost(value.abs().times(0x1p-49).min(Vec.of(Double.MAX_VALUE))));
      distance = distance.plus(gap);
    }
    return interior == InteriorAction.SKIPPED ? near : distance.atMost(tolerance());
  }

  /**
   * How near a return ends a pixel. It is far below a pixel's width, and below the step of any
   * orbit that gets through a parabolic gate within the limit: with least step v, that takes π/√v
   * iterations.
   */
  private Vec tolerance() {
    return Bindings.input(Variable.PIXEL).re().times(0x1p-10).min(Vec.ONE.over(limit.squared()));
  }

  /** What a step must assign besides its update, after which {@code made} iterations are done. */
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
   * The number of iterations that a lane may count as made after the step, with whole periods
   * skipped. At least one is left to make before the limit.
   */
  Vec skipped() {
    Vec last = limit.plus(-1);
    Vec cycles = Vec.ZERO.less(PERIOD);
    return switch (interior) {
      case IGNORED -> iterations;
      case ABANDONED -> cycles.select(last, iterations);
      case SKIPPED ->
          iterations.plus(cycles.and(last.minus(iterations).over(PERIOD).floor().times(PERIOD)));
    };
  }
}
