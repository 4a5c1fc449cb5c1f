package montel.trim.shrink;

import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;

/** Shortens runs of instructions within a function. */
final class Peephole {
  private Peephole() {}

  static void run(FunctionDefinition function) {
    function.code = withoutUnreadLocals(withTees(withWholeAllocations(function.code)));
  }

  /**
   * TeaVM makes an empty object and then sets its first field, the virtual table, through a local.
   * One {@code struct.new} does both.
   */
  private static List<Instr> withWholeAllocations(List<Instr> code) {
    List<Instr> result = new ArrayList<>();
    for (int i = 0; i < code.size(); i++) {
      if (Instr.matches(
          code, i, Instr.STRUCT_NEW_DEFAULT, Instr.LOCAL_TEE, Instr.GLOBAL_GET, Instr.STRUCT_SET)) {
        TypeDefinition struct = (TypeDefinition) code.get(i).operand();
        List<Instr> fields = new ArrayList<>(TypeCodes.defaultFields(struct));
        fields.set(code.get(i + 3).field(), code.get(i + 2));
        result.addAll(fields);
        result.add(Instr.of(Instr.STRUCT_NEW, struct));
        result.add(Instr.of(Instr.LOCAL_SET, code.get(i + 1).operand()));
        i += 3;
      } else {
        result.add(code.get(i));
      }
    }
    return result;
  }

  /** Setting a local and getting it again is one {@code local.tee}. */
  private static List<Instr> withTees(List<Instr> code) {
    List<Instr> result = new ArrayList<>();
    for (int i = 0; i < code.size(); i++) {
      if (Instr.matches(code, i, Instr.LOCAL_SET, Instr.LOCAL_GET)
          && code.get(i).operand().equals(code.get(i + 1).operand())) {
        result.add(Instr.of(Instr.LOCAL_TEE, code.get(i).operand()));
        i++;
      } else {
        result.add(code.get(i));
      }
    }
    return result;
  }

  private static List<Instr> withoutUnreadLocals(List<Instr> code) {
    Set<Operand> read =
        code.stream()
            .filter(instruction -> instruction.opcode() == Instr.LOCAL_GET)
            .map(Instr::operand)
            .collect(Collectors.toSet());
    List<Instr> result = new ArrayList<>();
    for (Instr instruction : code) {
      boolean sets = instruction.opcode() == Instr.LOCAL_SET;
      boolean writes = sets || instruction.opcode() == Instr.LOCAL_TEE;
      if (!writes || read.contains(instruction.operand())) {
        result.add(instruction);
      } else if (sets) {
        result.add(Instr.of(Instr.DROP));
      }
    }
    return result;
  }
}
