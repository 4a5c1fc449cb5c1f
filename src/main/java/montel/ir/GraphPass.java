package montel.ir;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/** Derives something for each node of a graph, once, after the node's arguments. */
public abstract class GraphPass<T> {
  private final Map<Expr, T> results = new HashMap<>();

  public final T of(Expr root) {
    if (!results.containsKey(root)) {
      for (Expr node : Node.postOrder(List.of(root), results.keySet())) {
        if (!results.containsKey(node)) {
          T result = derive(node);
          results.put(node, result);
        }
      }
    }
    return Objects.requireNonNull(results.get(root));
  }

  /** Gives a node its result from outside; what lies under it is then not visited. */
  public final void assume(Expr node, T result) {
    results.put(node, result);
  }

  protected abstract T derive(Expr node);
}
