package montel.trim.shrink;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** Uses one function in place of all that have the same type and code. */
final class FunctionMerging {
  private FunctionMerging() {}

  static void run(ModuleGraph module) {
    List<FunctionDefinition> functions = module.reachable(FunctionDefinition.class);
    Map<List<Object>, FunctionDefinition> firsts = new HashMap<>();
    Map<Operand, Operand> replacements = new HashMap<>();
    for (FunctionDefinition function : functions) {
      if (!function.code.isEmpty()) {
        replacements.put(
            function,
            firsts.computeIfAbsent(List.of(function.type, function.code), key -> function));
      }
    }
    functions.forEach(function -> function.code = replaced(function.code, replacements));
    for (GlobalDefinition global : module.reachable(GlobalDefinition.class)) {
      global.initialiser = replaced(global.initialiser, replacements);
    }
  }

  private static List<Instr> replaced(List<Instr> code, Map<Operand, Operand> replacements) {
    List<Instr> result = new ArrayList<>();
    for (Instr instruction : code) {
      int opcode = instruction.opcode();
      result.add(
          opcode == Instr.CALL || opcode == Instr.REF_FUNC
              ? Instr.of(
                  opcode, replacements.getOrDefault(instruction.operand(), instruction.operand()))
              : instruction);
    }
    return result;
  }
}
