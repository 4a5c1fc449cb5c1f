package montel.kernel.simd;

import static montel.kernel.simd.VecWriter.BASE;
import static montel.wasm.ValueType.I32;
import static montel.wasm.ValueType.V128;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import montel.wasm.Code;
import montel.wasm.ModuleWriter;
import montel.wasm.Opcode;
import montel.wasm.ValueType;

/**
 * Writes a machine as a module. Its export (base, fuel) runs every stage in turn on whole groups
 * until none has one. It returns the fuel left, or {@link #SPENT} or less.
 */
final class KernelWriter {
  static final String EXPORT = "run";
  static final int SPENT = 0;

  /** In place of fuel: compute the uniform values. */
  static final int PREPARE = 0;

  private static final int FUEL = 1;

  private final StageGraph machine;
  private final Map<Stage, Liveness> liveness;
  private final RunLayout layout;
  private final ModuleWriter module = new ModuleWriter();
  private final Map<String, Integer> routines = new HashMap<>();

  KernelWriter(StageGraph machine) {
    this.machine = machine;
    liveness = Liveness.of(machine);
    layout = new RunLayout(machine, liveness);
  }

  RunLayout layout() {
    return layout;
  }

  /** A negative fuel asks for that much, and that the stacks be run empty, part groups too. */
  byte[] write() {
    Map<Stage, Integer> functions = new HashMap<>();
    for (Stage stage : working()) {
      Liveness live = Objects.requireNonNull(liveness.get(stage));
      functions.put(stage, module.add(new StageWriter(stage, live, layout, this::routine).write()));
    }
    int prepare = module.add(prepare());
    Code code = new Code(List.of(I32, I32), List.of(I32));
    int drain = code.local(I32);
    int before = code.local(I32);
    code.get(FUEL)
        .op(Opcode.I32_EQZ)
        .when(() -> code.get(BASE).op(Opcode.CALL, prepare).constant(0).op(Opcode.RETURN));
    code.get(FUEL)
        .by(Opcode.I32_LT_S, 0)
        .tee(drain)
        .when(() -> code.constant(0).get(FUEL).op(Opcode.I32_SUB).set(FUEL));
    code.doWhile(
        () -> {
          code.get(FUEL).set(before);
          working().forEach(stage -> call(code, functions, stage, stage.lanes()));
          for (Stage stage : working()) {
            code.get(FUEL).get(before).op(Opcode.I32_EQ).get(drain).op(Opcode.I32_AND);
            code.when(() -> call(code, functions, stage, 1));
          }
          code.get(FUEL).get(before).op(Opcode.I32_LT_S);
        });
    return module.encode(EXPORT, module.add(code.get(FUEL)));
  }

  private List<Stage> working() {
    return machine.stages.stream().filter(stage -> !machine.sinks.containsKey(stage)).toList();
  }

  private static void call(Code code, Map<Stage, Integer> functions, Stage stage, int least) {
    code.get(BASE)
        .get(FUEL)
        .constant(least)
        .op(Opcode.CALL, Objects.requireNonNull(functions.get(stage)))
        .set(FUEL);
  }

  /** Fills the pool with the uniform values that are computed from others. */
  private Code prepare() {
    Code code = new Code(List.of(I32), List.of());
    VecWriter values = new VecWriter(code, layout, this::routine, 1, true);
    List<Vec> computed =
        layout.pool.keySet().stream().filter(value -> !value.args().isEmpty()).toList();
    values.compute(computed);
    for (Vec value : computed) {
      code.get(BASE);
      values.push(value, 0).memory(Opcode.V128_STORE, layout.pooled(value));
    }
    return code;
  }

  /** A routine may run while the pool is being filled, so it computes its own uniform values. */
  private int routine(Routine routine) {
    Integer index = routines.get(routine.name());
    if (index == null) {
      List<ValueType> parameters = new ArrayList<>(List.of(I32));
      parameters.addAll(Collections.nCopies(routine.parameters(), V128));
      Code code = new Code(parameters, Collections.nCopies(routine.results(), V128));
      VecWriter values = new VecWriter(code, layout, this::routine, 1, true);
      List<Vec> arguments = new ArrayList<>();
      for (int local = 1; local < parameters.size(); local++) {
        arguments.add(Vec.slot("#argument" + local));
        values.bind(arguments.get(local - 1), local);
      }
      List<Vec> results = routine.body().apply(arguments);
      values.compute(results);
      results.forEach(result -> values.push(result, 0));
      index = module.add(code);
      routines.put(routine.name(), index);
    }
    return index;
  }
}
