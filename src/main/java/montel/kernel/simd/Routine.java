package montel.kernel.simd;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;

/** A long computation on one argument, emitted once and called only when some lane needs it. */
public record Routine(String name, Function<Vec, List<Vec>> body) {
  /** The routine's results where the mask holds, and the usual values elsewhere. */
  public List<Vec> where(Vec mask, Vec argument, List<Vec> usual) {
    List<Vec> args = new ArrayList<>(List.of(mask, argument));
    args.addAll(usual);
    Vec rare = Vec.named(Vec.Kind.RARE, name, this, args.toArray(new Vec[0]));
    List<Vec> results = new ArrayList<>();
    for (int i = 0; i < usual.size(); i++) {
      results.add(Vec.node(Vec.Kind.PICK, i, null, rare));
    }
    return results;
  }
}
