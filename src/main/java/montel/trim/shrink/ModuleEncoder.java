package montel.trim.shrink;

import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import montel.trim.shrink.ModuleGraph.ModuleSection;
import montel.trim.shrink.Operand.LocalVariable;
import montel.trim.shrink.Operand.Verbatim;

/** Writes what is reachable in a module, in its {@link DefinitionOrder} and without names. */
final class ModuleEncoder {
  private static final int DECLARATIVE_SEGMENT = 3;
  private static final int FUNCTION_ELEMENTS = 0;

  private final ModuleGraph module;
  private final DefinitionOrder order;

  private ModuleEncoder(ModuleGraph module) {
    this.module = module;
    order = new DefinitionOrder(module);
  }

  static byte[] encode(ModuleGraph module) {
    ModuleEncoder encoder = new ModuleEncoder(module);
    OperandWriter out = new OperandWriter(encoder.order);
    out.operand(new Verbatim(ModuleGraph.HEADER));
    for (ModuleSection section : module.sections()) {
      out.unsigned(section.id());
      out.sized(content -> encoder.section(section, content));
    }
    return out.toArray();
  }

  private void section(ModuleSection section, OperandWriter out) {
    switch (section.id()) {
      case ModuleGraph.TYPE -> out.vector(order.recursionGroups, group -> types(group, out));
      case ModuleGraph.FUNCTION ->
          out.vector(order.functions, function -> out.operand(function.type));
      case ModuleGraph.GLOBAL -> out.vector(order.globals, global -> global(global, out));
      case ModuleGraph.START -> out.operand(module.start());
      case ModuleGraph.ELEMENT -> declarations(out);
      case ModuleGraph.CODE ->
          out.vector(order.functions, function -> out.sized(content -> body(function, content)));
      default -> section.content().forEach(out::operand);
    }
  }

  private static void types(List<TypeDefinition> group, OperandWriter out) {
    if (group.size() > 1) {
      out.unsigned(ModuleDecoder.RECURSION_GROUP);
      out.unsigned(group.size());
    }
    group.forEach(type -> type.encoding.forEach(out::operand));
  }

  private static void global(GlobalDefinition global, OperandWriter out) {
    global.type.forEach(out::operand);
    out.unsigned(global.mutable ? 1 : 0);
    out.code(global.initialiser);
  }

  /** Code may take a reference only to a function that is declared here or named by a global. */
  private void declarations(OperandWriter out) {
    Set<Operand> undeclared = new LinkedHashSet<>();
    order.functions.forEach(function -> references(function.code).forEach(undeclared::add));
    order.globals.forEach(global -> references(global.initialiser).forEach(undeclared::remove));
    out.unsigned(1);
    out.unsigned(DECLARATIVE_SEGMENT);
    out.unsigned(FUNCTION_ELEMENTS);
    out.vector(undeclared, out::operand);
  }

  private static Stream<Operand> references(List<Instr> code) {
    return code.stream()
        .filter(instruction -> instruction.opcode() == Instr.REF_FUNC)
        .map(Instr::operand);
  }

  /** Locals of one type are declared together. */
  private static void body(FunctionDefinition function, OperandWriter out) {
    List<LocalVariable> parameters = function.parameters();
    parameters.forEach(out::declare);
    Map<List<Operand>, Set<LocalVariable>> byType = new LinkedHashMap<>();
    for (Operand operand : Instr.operandsOf(function.code).toList()) {
      if (operand instanceof LocalVariable local && !parameters.contains(local)) {
        byType.computeIfAbsent(local.type(), type -> new LinkedHashSet<>()).add(local);
      }
    }
    out.vector(
        byType.entrySet(),
        locals -> {
          out.unsigned(locals.getValue().size());
          locals.getKey().forEach(out::operand);
          locals.getValue().forEach(out::declare);
        });
    out.code(function.code);
  }
}
