package montel.kernel.simd;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;

/** A long computation that is emitted once, under its name, and called. */
public record Routine(String name, int parameters, int results, UnaryOperator<List<Vec>> body) {
  /** A call's cost in vector operations: that of a typical complex elementary function. */
  static final int COST = 150;

  public List<Vec> call(List<Vec> arguments) {
    return where(Vec.TRUE, arguments, List.of());
  }

  /**
   * Its results where the mask holds, and the fallback values elsewhere. It is called only if the
   * mask holds in some lane.
   */
  public List<Vec> where(Vec mask, List<Vec> arguments, List<Vec> fallback) {
    List<Vec> args = new ArrayList<>(List.of(mask));
    args.addAll(arguments);
    args.addAll(fallback);
    Vec call = Vec.named(Vec.Form.CALL, name, this, args.toArray(new Vec[0]));
    List<Vec> picks = new ArrayList<>();
    for (int i = 0; i < results; i++) {
      picks.add(Vec.node(Vec.Form.PICK, i, null, call));
    }
    return picks;
  }
}
