package montel.trim.shrink;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import montel.trim.shrink.Operand.HeapType;
import montel.trim.shrink.Operand.LocalVariable;

/** A type, function or global. It is equal only to itself. */
abstract class Definition implements Operand {
  /** From the name section. */
  String name = "";

  /** All that its encoding holds, and so all that it refers to. */
  abstract Stream<Operand> operands();

  /** The definitions that some operands refer to, each as often as they do. */
  static List<Definition> usedBy(Stream<Operand> operands) {
    List<Definition> used = new ArrayList<>();
    operands.forEach(
        operand -> {
          if (operand instanceof Definition definition) {
            used.add(definition);
          } else if (operand instanceof HeapType heap) {
            used.add(heap.type());
          } else if (operand instanceof LocalVariable local) {
            used.addAll(usedBy(local.type().stream()));
          }
        });
    return used;
  }
}
