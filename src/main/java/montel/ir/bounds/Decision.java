package montel.ir.bounds;

import static montel.ir.Expr.FALSE;
import static montel.ir.Expr.TRUE;
import static montel.ir.Terms.both;
import static montel.ir.Terms.not;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import montel.ir.Expr;
import montel.ir.Node;
import montel.ir.Terms;

/**
 * A place where a formula jumps: a comparison, a whole part, or a function's branch cut.
 *
 * @param isReached the condition under which its outcome is used
 */
public record Decision(Expr node, Expr isReached) {
  /** The real at whose zero it jumps. */
  public Expr margin() {
    return Primitives.margin(node);
  }

  /** The decisions of a transition that depend on a smooth variable. */
  public static List<Decision> in(Transition transition) {
    return among(transition, node -> !transition.inputsOf(Primitives.margin(node)).isEmpty());
  }

  /** The nodes of a transition that pass a test, each with the condition under which it is used. */
  public static List<Decision> among(Transition transition, Predicate<Expr> test) {
    Map<Expr, Expr> reached = new HashMap<>();
    transition.roots().forEach(root -> reached.put(root, TRUE));
    List<Expr> nodes = Node.postOrder(transition.roots());
    List<Decision> decisions = new ArrayList<>();
    for (int i = nodes.size() - 1; i >= 0; i--) {
      Expr node = nodes.get(i);
      Expr isReached = reached.getOrDefault(node, FALSE);
      if (test.test(node)) {
        decisions.add(new Decision(node, isReached));
      }
      for (int operand = 0; operand < node.args().size(); operand++) {
        reached.merge(node.arg(operand), both(isReached, isUsed(node, operand)), Terms::either);
      }
    }
    return decisions;
  }

  private static Expr isUsed(Expr node, int operand) {
    if (operand == 0) {
      return TRUE;
    }
    return switch (node.op()) {
      case SELECT -> operand == 1 ? node.arg(0) : not(node.arg(0));
      case AND -> node.arg(0);
      case OR -> not(node.arg(0));
      default -> TRUE;
    };
  }
}
