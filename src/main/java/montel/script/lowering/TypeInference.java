package montel.script.lowering;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import montel.ir.Expr;
import montel.ir.Op;
import montel.ir.Statement;
import montel.ir.Statement.Assign;
import montel.ir.Statements;
import montel.ir.Type;

/** Decides which variables are complex: those that a complex value can reach by assignments. */
public final class TypeInference {
  private static final List<Op> ALWAYS_COMPLEX =
      List.of(Op.PAIR, Op.POW, Op.LOG, Op.SQRT, Op.ASIN, Op.ACOS, Op.CONJ);

  /** For each name, the variables that are complex if it is. */
  private final Map<String, List<String>> dependants = new HashMap<>();

  private final List<String> sources = new ArrayList<>(List.of("z", "c"));

  private TypeInference() {}

  /**
   * The names of the complex variables.
   *
   * @param draft the script, lowered as if every variable were complex
   */
  public static Set<String> complexNames(List<Statement> draft) {
    TypeInference types = new TypeInference();
    for (Statement statement : Statements.flatten(draft)) {
      if (statement instanceof Assign assign && assign.target().type() == Type.COMPLEX) {
        types.trace(assign.target().name(), assign.value());
      }
    }
    return types.spread();
  }

  /** Whether a pair is among the things that make the value complex. */
  static boolean holdsPair(Expr value) {
    return complexParts(value).stream()
        .anyMatch(node -> node.op() == Op.PAIR || node.op() == Op.READ);
  }

  /** The complex nodes that the root reaches through complex nodes alone. */
  private static Set<Expr> complexParts(Expr root) {
    List<Expr> pending = new ArrayList<>(List.of(root));
    Set<Expr> parts = new HashSet<>();
    while (!pending.isEmpty()) {
      Expr node = pending.remove(pending.size() - 1);
      if (node.type() == Type.COMPLEX && parts.add(node)) {
        pending.addAll(node.args());
      }
    }
    return parts;
  }

  private void trace(String target, Expr value) {
    for (Expr node : complexParts(value)) {
      if (ALWAYS_COMPLEX.contains(node.op())) {
        sources.add(target);
      } else if (node.op() == Op.READ) {
        String name = node.variable().name();
        (name.startsWith("#") ? sources : dependantsOf(name)).add(target);
      }
    }
  }

  private List<String> dependantsOf(String name) {
    return dependants.computeIfAbsent(name, absent -> new ArrayList<>());
  }

  private Set<String> spread() {
    Set<String> complex = new HashSet<>();
    while (!sources.isEmpty()) {
      String name = sources.remove(sources.size() - 1);
      if (complex.add(name)) {
        sources.addAll(dependantsOf(name));
      }
    }
    return complex;
  }
}
