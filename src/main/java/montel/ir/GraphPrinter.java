package montel.ir;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.BiFunction;
import java.util.function.Consumer;

/**
 * Writes expression graphs as text. A subexpression that is shared or long gets a line of its own,
 * as in "%1 = a * b", so the text grows only in proportion to the graph.
 */
public final class GraphPrinter<N extends Node<N>> {
  /** Two operands of this length still make a readable line. */
  private static final int MAX_INLINE_LENGTH = 50;

  private final BiFunction<N, List<String>, String> syntax;
  private int temporaries;

  /**
   * The syntax writes one node, given its operands' texts. It returns a plain name or number, an
   * {@link #infix} or a {@link #call}.
   */
  public GraphPrinter(BiFunction<N, List<String>, String> syntax) {
    this.syntax = syntax;
  }

  /** Returns the roots' texts, after handing over the lines that define their temporaries. */
  public List<String> print(List<N> roots, Consumer<String> lines) {
    List<N> nodes = Node.postOrder(roots);
    Map<N, Integer> uses = new HashMap<>();
    nodes.forEach(node -> node.args().forEach(arg -> uses.merge(arg, 1, Integer::sum)));
    roots.forEach(root -> uses.merge(root, 1, Integer::sum));
    Map<N, String> texts = new HashMap<>();
    for (N node : nodes) {
      String text = syntax.apply(node, textsOf(node.args(), texts));
      boolean isShared = uses.getOrDefault(node, 0) > 1;
      boolean isLongOperand = text.length() > MAX_INLINE_LENGTH && !roots.contains(node);
      if (!node.args().isEmpty() && (isShared || isLongOperand)) {
        String name = "%" + ++temporaries;
        lines.accept(name + " = " + withoutBrackets(text));
        text = name;
      }
      texts.put(node, text);
    }
    return textsOf(roots, texts).stream().map(GraphPrinter::withoutBrackets).toList();
  }

  /** As in "(a + b)". */
  public static String infix(String operator, List<String> operands) {
    return "(" + String.join(" " + operator + " ", operands) + ")";
  }

  /** As in "min(a, b)". */
  public static String call(String function, List<String> operands) {
    return function
        + "("
        + String.join(", ", operands.stream().map(GraphPrinter::withoutBrackets).toList())
        + ")";
  }

  private List<String> textsOf(List<N> nodes, Map<N, String> texts) {
    List<String> result = new ArrayList<>();
    nodes.forEach(node -> result.add(Objects.requireNonNull(texts.get(node))));
    return result;
  }

  private static String withoutBrackets(String text) {
    return text.startsWith("(") ? text.substring(1, text.length() - 1) : text;
  }
}
