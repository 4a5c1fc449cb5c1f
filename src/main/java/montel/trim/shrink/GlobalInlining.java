package montel.trim.shrink;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;

/**
 * Moves a constant global into the initialiser that alone reads it. Most classes' metadata is read
 * only by their virtual table.
 */
final class GlobalInlining {
  private GlobalInlining() {}

  static void run(ModuleGraph module) {
    Map<Definition, Integer> uses = module.useCounts();
    for (GlobalDefinition global : module.reachable(GlobalDefinition.class)) {
      global.initialiser = expanded(global.initialiser, uses);
    }
  }

  private static List<Instr> expanded(List<Instr> code, Map<Definition, Integer> uses) {
    List<Instr> result = new ArrayList<>();
    for (Instr instruction : code) {
      // An import counts as a use, so an imported global is never taken.
      if (instruction.opcode() == Instr.GLOBAL_GET
          && instruction.operand() instanceof GlobalDefinition read
          && uses.getOrDefault(read, 0) == 1) {
        result.addAll(expanded(read.initialiser.subList(0, read.initialiser.size() - 1), uses));
      } else {
        result.add(instruction);
      }
    }
    return result;
  }
}
