package montel.trim.shrink;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * A module, as a graph of definitions. It has no list of them: it holds those that its start
 * function and its sections reach.
 *
 * @param sections in their order. The encoder fills in those that only list definitions.
 * @param imports the imported functions and globals, in their order
 */
record ModuleGraph(
    List<ModuleSection> sections, List<Definition> imports, FunctionDefinition start) {
  static final String HEADER = "\0asm\1\0\0\0";

  static final int CUSTOM = 0;
  static final int TYPE = 1;
  static final int IMPORT = 2;
  static final int FUNCTION = 3;
  static final int GLOBAL = 6;
  static final int EXPORT = 7;
  static final int START = 8;
  static final int ELEMENT = 9;
  static final int CODE = 10;
  static final int DATA = 11;
  static final int TAG = 13;

  record ModuleSection(int id, List<Operand> content) {}

  /** Every reachable definition, and how often it is referred to. */
  Map<Definition, Integer> useCounts() {
    Map<Definition, Integer> counts = new LinkedHashMap<>();
    Deque<Definition> uses = new ArrayDeque<>(imports);
    uses.add(start);
    sections.forEach(section -> uses.addAll(Definition.usedBy(section.content().stream())));
    while (!uses.isEmpty()) {
      Definition used = uses.remove();
      if (counts.merge(used, 1, Integer::sum) == 1) {
        uses.addAll(Definition.usedBy(used.operands()));
      }
    }
    return counts;
  }

  <T extends Definition> List<T> reachable(Class<T> kind) {
    return useCounts().keySet().stream().filter(kind::isInstance).map(kind::cast).toList();
  }
}
