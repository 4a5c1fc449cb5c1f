package montel.kernel.simd;

import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import montel.ir.GraphPrinter;

/**
 * Lists a kernel's stages, for a person to read: the slots that each one's stack holds, what it
 * computes, and where its records go. Assignments that {@link Liveness} drops are left out.
 */
public final class KernelPrinter {
  private final StringBuilder text = new StringBuilder();
  private final GraphPrinter<Vec> values = new GraphPrinter<>(KernelPrinter::syntax);
  private final StageGraph graph;
  private final Map<Stage, Liveness> liveness;

  private KernelPrinter(StageGraph graph) {
    this.graph = graph;
    liveness = Liveness.of(graph);
  }

  public static String print(StageGraph graph) {
    KernelPrinter printer = new KernelPrinter(graph);
    graph.stages.forEach(printer::print);
    return printer.text.toString();
  }

  private void print(Stage stage) {
    Liveness live = live(stage);
    boolean isSink = graph.sinks.containsKey(stage);
    line((isSink ? "sink " : "stage ") + label(stage));
    line("  slots " + String.join(", ", live.columns.stream().map(Vec::toString).toList()));
    if (!live.entered.isEmpty()) {
      line("  on entering");
      printUpdate(live.entered, stage.enter);
    }
    if (!live.stepped.isEmpty()) {
      String lanes = stage.inAllLanes ? " in all lanes" : " in any lane";
      line(
          "  step while "
              + expression(stage.again)
              + lanes
              + ", at most "
              + stage.maxSteps
              + " times");
      printUpdate(live.stepped, stage.step);
    }
    for (Stage.Route route : stage.routes) {
      String condition = route.mask().equals(Vec.TRUE) ? "" : " if " + expression(route.mask());
      line("  to " + label(route.target()) + condition);
      printUpdate(live(route.target()).columns, route.update());
    }
  }

  private void printUpdate(Collection<Vec> slots, Map<Vec, Vec> update) {
    List<Vec> targets = new ArrayList<>(slots);
    targets.retainAll(update.keySet());
    List<Vec> sources = targets.stream().map(slot -> update.getOrDefault(slot, slot)).toList();
    List<String> texts = values.print(sources, temporary -> line("    " + temporary));
    for (int i = 0; i < targets.size(); i++) {
      line("    " + targets.get(i) + " := " + texts.get(i));
    }
  }

  private String expression(Vec value) {
    return values.print(List.of(value), temporary -> line("  " + temporary)).get(0);
  }

  private String label(Stage stage) {
    return graph.stages.indexOf(stage) + " (" + stage.name + ")";
  }

  private Liveness live(Stage stage) {
    return Objects.requireNonNull(liveness.get(stage));
  }

  private void line(String line) {
    text.append(line).append('\n');
  }

  private static String syntax(Vec node, List<String> args) {
    String form = node.form().name().toLowerCase(Locale.ROOT);
    return switch (node.form()) {
      case CONSTANT -> constant(node.datum());
      case UNIFORM, SLOT -> node.toString();
      case TABLE -> form;
      case APPLY -> operation(node, args);
      case CALL -> GraphPrinter.call("call[" + ((Routine) node.payload()).name() + "]", args);
      case ADDRESS, LOAD, ZIP, PICK -> GraphPrinter.call(form + "[" + node.datum() + "]", args);
    };
  }

  /** Masks are no ordinary doubles, so they are written as bits. */
  private static String constant(long bits) {
    double value = Double.longBitsToDouble(bits);
    boolean isMask = Double.isNaN(value) || (bits != 0 && Math.abs(value) < Double.MIN_NORMAL);
    return isMask ? "0x" + Long.toHexString(bits) : String.valueOf(value);
  }

  private static String operation(Vec node, List<String> args) {
    String instruction = node.opcode().name().toLowerCase(Locale.ROOT);
    String name = instruction.substring(instruction.indexOf('_') + 1);
    return switch (node.opcode()) {
      case F64X2_ADD -> GraphPrinter.infix("+", args);
      case F64X2_SUB -> GraphPrinter.infix("-", args);
      case F64X2_MUL -> GraphPrinter.infix("*", args);
      case F64X2_DIV -> GraphPrinter.infix("/", args);
      case F64X2_EQ -> GraphPrinter.infix("==", args);
      case F64X2_LT -> GraphPrinter.infix("<", args);
      case F64X2_LE -> GraphPrinter.infix("<=", args);
      case V128_AND, V128_ANDNOT, V128_OR, V128_XOR -> GraphPrinter.infix(name, args);
      case I64X2_ADD, I64X2_SUB -> GraphPrinter.call(instruction, args);
      case I64X2_SHL, I64X2_SHR_U ->
          GraphPrinter.infix(name, List.of(args.get(0), String.valueOf(node.datum())));
      default -> GraphPrinter.call(name, args);
    };
  }
}
