package montel.perturbation.codegen;

import static montel.ir.Expr.FALSE;
import static montel.ir.Expr.ONE;
import static montel.ir.Expr.ZERO;
import static montel.ir.Terms.either;
import static montel.ir.Terms.size;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import montel.ir.Expr;
import montel.ir.Node;
import montel.ir.Op;
import montel.ir.Type;
import montel.ir.Variable;
import montel.ir.bounds.Primitives;
import montel.perturbation.algebra.Dependence;
import montel.perturbation.algebra.ReferenceValues;

/**
 * Splits what a row needs into the part that takes big floats and the part that floatexp can derive
 * from that. A product of rounded values is as good as a rounded product. A sum is not, since it
 * may cancel, so every sum is <em>watched</em>: computed in big floats and then rounded.
 *
 * <p>One sum is spared: |w|² − r², which would double the cost of z² + c. It seldom cancels, and a
 * row where it does is computed again in big floats.
 */
final class RowFormulas {
  /** A margin that cancels further keeps under 45 bits, so its row is computed in big floats. */
  private static final Expr MAX_CANCELLATION = Expr.number(0x1p-8);

  /** The watched values, which change from row to row, by the variables that stand for them. */
  final Map<Variable, Expr> watched = new LinkedHashMap<>();

  /** The same for the values that all rows share. */
  final Map<Variable, Expr> shared = new LinkedHashMap<>();

  private final Dependence dependence;
  private final Map<Expr, Variable> names = new HashMap<>();
  private final Map<Accuracy, Map<Expr, Expr>> derived = new TreeMap<>();
  private Expr cancels = FALSE;

  /** How good a derived value must be. */
  enum Accuracy {
    /** In each part, beside that part. */
    BY_PARTS,
    /** Beside its modulus. */
    RELATIVE,
    /** Beside the state's size: everything is derived from the state. */
    ROUGH
  }

  RowFormulas(Dependence dependence) {
    this.dependence = dependence;
  }

  /** Whether some margin that has been derived so far has lost too many bits. */
  Expr cancels() {
    return cancels;
  }

  Expr derive(Expr formula, Accuracy accuracy) {
    Map<Expr, Expr> known = derived.computeIfAbsent(accuracy, none -> new HashMap<>());
    Set<Expr> leaves = new HashSet<>(known.keySet());
    Node.postOrder(List.of(formula)).stream()
        .filter(node -> !isDerived(node, accuracy))
        .forEach(leaves::add);
    for (Expr node : Node.postOrder(List.of(formula), leaves)) {
      Expr value = node.withArgs(node.args().stream().map(arg -> leafOrKnown(arg, known)).toList());
      known.put(node, value);
      if (accuracy != Accuracy.ROUGH && node.op() == Op.SUB) {
        cancels = either(cancels, size(value).less(MAX_CANCELLATION.times(size(value.arg(0)))));
      }
    }
    return leafOrKnown(formula, known);
  }

  private Expr leafOrKnown(Expr node, Map<Expr, Expr> known) {
    Expr value = known.get(node);
    if (value != null || ReferenceValues.isLiteral(node)) {
      return value != null ? value : node;
    }
    if (node.type() == Type.TRUTH) {
      return ZERO.less(leafOrKnown(node.select(ONE, ZERO), known));
    }
    Variable name =
        names.computeIfAbsent(node, none -> Variable.local("#big" + names.size(), node.type()));
    (dependence.moves(node) ? watched : shared).put(name, node);
    return name.read();
  }

  private boolean isDerived(Expr node, Accuracy accuracy) {
    if (!dependence.moves(node) || node.op() == Op.READ) {
      return false;
    }
    return switch (node.op()) {
      case MUL, DIV, NEG, CONJ, POWER, NORM, ABS, SELECT, LESS, LESS_EQUAL, NOT, AND, OR, XOR ->
          true;
      case RE, IM, PAIR -> accuracy != Accuracy.BY_PARTS;
      default -> accuracy == Accuracy.ROUGH || Primitives.comparedWithRadius(node) != null;
    };
  }
}
