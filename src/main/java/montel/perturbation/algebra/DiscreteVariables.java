package montel.perturbation.algebra;

import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import montel.ir.Expr;
import montel.ir.Op;
import montel.ir.Variable;

/**
 * Finds the variables that doubles hold exactly, such as counters and flags. They differ between
 * pixels only by jumps, so they have neither a tangent nor a rounding error.
 */
public final class DiscreteVariables extends GraphPass<Boolean> {
  private final Set<Variable> candidates;

  private DiscreteVariables(Set<Variable> candidates) {
    this.candidates = candidates;
  }

  public static Set<Variable> variables(List<Segment> legs) {
    Set<Variable> discrete = new HashSet<>(Set.of(Segment.OUTCOME, Variable.ITERATIONS));
    legs.forEach(leg -> discrete.addAll(leg.updates().keySet()));
    for (boolean shrank = true; shrank; ) {
      shrank = false;
      DiscreteVariables pass = new DiscreteVariables(discrete);
      for (Segment leg : legs) {
        for (Map.Entry<Variable, Expr> update : leg.updates().entrySet()) {
          shrank |= !pass.of(update.getValue()) && discrete.remove(update.getKey());
        }
      }
    }
    return discrete;
  }

  @Override
  protected Boolean derive(Expr node) {
    return switch (node.op()) {
      case NUMBER -> node.number().doubleValue() % 0.25 == 0 && node.number().scale() <= 2;
      case READ -> candidates.contains(node.variable());
      case TRUNC -> true;
      case NEG, RE -> of(node.arg(0));
      case ADD, SUB -> of(node.arg(0)) && of(node.arg(1));
      case MUL -> of(node.arg(0)) && of(node.arg(1)) && isScaling(node);
      case SELECT -> of(node.arg(1)) && of(node.arg(2));
      default -> false;
    };
  }

  private static boolean isScaling(Expr product) {
    return product.arg(0).op() == Op.NUMBER || product.arg(1).op() == Op.NUMBER;
  }
}
