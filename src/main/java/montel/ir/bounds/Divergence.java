package montel.ir.bounds;

import static montel.ir.Expr.FALSE;
import static montel.ir.Expr.TRUE;
import static montel.ir.Expr.ZERO;
import static montel.ir.Terms.both;
import static montel.ir.Terms.either;
import static montel.ir.Terms.isFinite;
import static montel.ir.Terms.not;
import static montel.ir.Terms.size;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import montel.ir.Effect;
import montel.ir.Expr;
import montel.ir.GraphPass;
import montel.ir.Node;
import montel.ir.Op;
import montel.ir.Statement;
import montel.ir.Statement.Loop;
import montel.ir.Statements;
import montel.ir.Type;
import montel.ir.Variable;
import montel.ir.analysis.EscapeInvariance;

/**
 * Recognises the overflow of an orbit that tends to infinity, as that of a polynomial does in a
 * loop that does not wait for escape. More range would only put that overflow off.
 */
final class Divergence extends GraphPass<Boolean> {
  /** Up to degree 20, an orbit passes this at least one iteration before it overflows. */
  private static final Expr RADIUS = Expr.number(1e15);

  private final Predicate<Variable> isState;

  private Divergence(Predicate<Variable> isState) {
    this.isState = isState;
  }

  /**
   * Whether a loop's next iteration is such an overflow. It is FALSE unless the loop only asks
   * whether values are small or near each other, which is as false of huge ones as of no numbers.
   */
  static Expr overflows(List<Statement> body, Expr until, Predicate<Variable> isSmooth) {
    if (!Statements.isLoopFree(body)) {
      return FALSE;
    }
    Map<Variable, Expr> effect = Effect.of(body);
    List<Variable> divergent = new ArrayList<>();
    Expr any = FALSE;
    for (Variable z : effect.keySet().stream().filter(isSmooth).toList()) {
      Expr hasEscaped = Expr.of(Op.ESCAPES, z.read(), RADIUS);
      Expr staysEscaped = EscapeInvariance.of(new Loop(body, hasEscaped, false, ZERO));
      // A variable that does not follow z, such as a counter, still has to be checked.
      if (staysEscaped != null
          && effect.values().stream().allMatch(value -> value.reads().contains(z))) {
        divergent.add(z);
        Expr overflows = not(isFinite(size(z.read().substitute(effect))));
        any = either(any, both(staysEscaped, hasEscaped).and(overflows));
      }
    }
    return new Divergence(divergent::contains).asksOnlyForSmall(effect, until) ? any : FALSE;
  }

  private boolean asksOnlyForSmall(Map<Variable, Expr> effect, Expr until) {
    Primitives primitives = new Primitives();
    Expr test = primitives.of(until.substitute(effect));
    Map<Variable, Expr> updates = new LinkedHashMap<>(effect);
    updates.replaceAll((variable, value) -> primitives.of(value));
    boolean endsOnQuotient =
        Node.postOrder(List.of(test)).stream()
            .anyMatch(node -> node.op() == Op.DIV && of(node.arg(1)));
    boolean waitsForEscape =
        Node.postOrder(List.of(until)).stream().anyMatch(node -> node.op() == Op.ESCAPES);
    return !endsOnQuotient
        && !waitsForEscape
        && Decision.in(new Transition(updates, List.of(test), isState)).stream()
            .filter(decision -> isNeeded(decision, test))
            .map(Decision::margin)
            .filter(this::of)
            .allMatch(
                margin ->
                    Primitives.comparedWithRadius(margin) != null && margin.arg(0).op() == Op.NORM);
  }

  /**
   * A loop that never ends has count 0, so only the decisions of its test matter. In a repeat, all
   * do.
   */
  private static boolean isNeeded(Decision decision, Expr test) {
    return test.equals(TRUE) || Node.postOrder(List.of(test)).contains(decision.node());
  }

  /** Whether a node varies with a divergent variable, other than through decisions. */
  @Override
  protected Boolean derive(Expr node) {
    return node.op() == Op.READ
        ? isState.test(node.variable())
        : node.type() != Type.TRUTH && node.args().stream().anyMatch(this::of);
  }
}
