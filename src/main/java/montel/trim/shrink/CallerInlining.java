package montel.trim.shrink;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import montel.trim.shrink.Operand.LocalVariable;

/**
 * TeaVM's virtual tables hold "callers", which cast {@code this} and pass their arguments on to a
 * method. Where nothing else calls the method, as with most lambdas, this moves it into its caller.
 * That saves a function, a function type and a call.
 */
final class CallerInlining {
  private CallerInlining() {}

  static void run(ModuleGraph module) {
    Map<Definition, Integer> uses = module.useCounts();
    for (FunctionDefinition caller : module.reachable(FunctionDefinition.class)) {
      if (caller.name.contains("@caller")
          && Instr.matches(caller.code, caller.code.size() - 2, Instr.CALL)
          && caller.code.get(caller.code.size() - 2).operand() instanceof FunctionDefinition method
          && uses.getOrDefault(method, 0) == 1
          && onlyForwards(caller, method)) {
        inline(caller, method);
      }
    }
  }

  /** Whether the method's parameters, apart from {@code this}, are the caller's own. */
  private static boolean onlyForwards(FunctionDefinition caller, FunctionDefinition method) {
    List<LocalVariable> parameters = method.parameters();
    if (parameters.size() != caller.parameters().size()
        || !Instr.matches(caller.code, 0, Instr.LOCAL_GET, Instr.REF_CAST_NULL)) {
      return false;
    }
    List<Instr> passedOn =
        parameters.stream().skip(1).map(local -> Instr.of(Instr.LOCAL_GET, local)).toList();
    return caller.code.subList(2, caller.code.size() - 2).equals(passedOn);
  }

  /** The method's {@code this} has another type than the caller's, so it becomes a plain local. */
  private static void inline(FunctionDefinition caller, FunctionDefinition method) {
    LocalVariable self = method.parameters().get(0);
    List<Instr> code = new ArrayList<>();
    if (method.operands().anyMatch(self::equals)) {
      code.addAll(caller.code.subList(0, 2));
      code.add(Instr.of(Instr.LOCAL_SET, self));
    }
    code.addAll(method.code);
    caller.code = code;
    caller.name = method.name;
  }
}
