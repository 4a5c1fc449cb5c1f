package montel.trim.shrink;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Predicate;
import montel.trim.shrink.Operand.LocalVariable;
import montel.trim.shrink.Operand.Unsigned;

/**
 * TeaVM makes each class's metadata and virtual table as an empty struct in a global, and its start
 * function begins by storing constants in them, one field at a time. This runs that beginning at
 * build time, and makes the structs' contents the globals' initialisers.
 */
final class StartEvaluation {
  /** {@code target.field = value}, where the value is a constant instruction. */
  record FieldStore(GlobalDefinition target, int field, Instr value) {}

  /** The last value of each field, by global. */
  private final Map<GlobalDefinition, Map<Integer, Instr>> values = new LinkedHashMap<>();

  private StartEvaluation() {}

  /** Stores that are not needed are left out. */
  static void run(FunctionDefinition start, Predicate<FieldStore> needed) {
    StartEvaluation evaluation = new StartEvaluation();
    int evaluated = evaluation.evaluate(start.code);
    List<Instr> code = new ArrayList<>();
    evaluation.values.forEach((global, fields) -> code.addAll(initialise(global, fields, needed)));
    code.addAll(start.code.subList(evaluated, start.code.size()));
    start.code = code;
  }

  /** Returns how many instructions it could run. It stops only where the stack is empty. */
  private int evaluate(List<Instr> code) {
    int done = 0;
    for (int i = 0; ; i++) {
      if (!isConstant(code.get(i))) {
        List<FieldStore> stores = stores(code.subList(done, i), code.get(i));
        if (stores.isEmpty()) {
          return done;
        }
        for (FieldStore store : stores) {
          values
              .computeIfAbsent(store.target(), key -> new TreeMap<>())
              .put(store.field(), store.value());
        }
        done = i + 1;
      }
    }
  }

  /** What an instruction does with some constants, or nothing unless it only stores constants. */
  private static List<FieldStore> stores(List<Instr> arguments, Instr instruction) {
    if (instruction.opcode() == Instr.STRUCT_SET
        && arguments.size() == 2
        && arguments.stream().allMatch(StartEvaluation::isConstant)
        && arguments.get(0).operand() instanceof GlobalDefinition target
        && Instr.matches(target.initialiser, 0, Instr.STRUCT_NEW_DEFAULT, Instr.END)) {
      return List.of(new FieldStore(target, instruction.field(), arguments.get(1)));
    }
    if (instruction.opcode() == Instr.CALL
        && instruction.operand() instanceof FunctionDefinition callee
        && callee.type.members.size() == arguments.size()) {
      return storesOfCall(callee, arguments);
    }
    return List.of();
  }

  /** The callee must be a series of "push, push, struct.set". */
  private static List<FieldStore> storesOfCall(FunctionDefinition callee, List<Instr> arguments) {
    List<Instr> code = new ArrayList<>(callee.code);
    for (LocalVariable parameter : callee.parameters()) {
      Collections.replaceAll(
          code, Instr.of(Instr.LOCAL_GET, parameter), arguments.get(parameter.id()));
    }
    List<FieldStore> stores = new ArrayList<>();
    int i = 0;
    for (; Instr.matches(code, i + 2, Instr.STRUCT_SET); i += 3) {
      stores.addAll(stores(code.subList(i, i + 2), code.get(i + 2)));
    }
    return code.size() == 3 * stores.size() + 1 ? stores : List.of();
  }

  private static boolean isConstant(Instr instruction) {
    return switch (instruction.opcode()) {
      case Instr.I32_CONST, Instr.REF_NULL, Instr.REF_FUNC -> true;
      case Instr.GLOBAL_GET -> !((GlobalDefinition) instruction.operand()).mutable;
      default -> false;
    };
  }

  /** Returns the code for the stores that would close a cycle, which initialisers cannot have. */
  private static List<Instr> initialise(
      GlobalDefinition global, Map<Integer, Instr> fields, Predicate<FieldStore> needed) {
    TypeDefinition struct = (TypeDefinition) global.initialiser.get(0).operand();
    List<Instr> initialiser = new ArrayList<>(TypeCodes.defaultFields(struct));
    List<Instr> remaining = new ArrayList<>();
    fields.forEach(
        (field, value) -> {
          if (!needed.test(new FieldStore(global, field, value))) {
            return;
          }
          if (dependsOn(value.operand(), global)) {
            remaining.add(Instr.of(Instr.GLOBAL_GET, global));
            remaining.add(value);
            remaining.add(Instr.of(Instr.STRUCT_SET, struct, new Unsigned(field)));
          } else {
            initialiser.set(field, value);
          }
        });
    initialiser.add(Instr.of(Instr.STRUCT_NEW, struct));
    initialiser.add(Instr.of(Instr.END));
    global.initialiser = initialiser;
    return remaining;
  }

  private static boolean dependsOn(Operand operand, GlobalDefinition global) {
    return operand == global
        || operand instanceof GlobalDefinition other
            && other.operands().anyMatch(used -> dependsOn(used, global));
  }
}
