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
import montel.base.InputException;
import montel.wasm.Code;
import montel.wasm.ModuleWriter;
import montel.wasm.Opcode;
import montel.wasm.ValueType;

/**
 * Writes a graph of stages as a module. Its export (base, fuel) runs every stage in turn on whole
 * groups until none has one. <em>Fuel</em> is a budget of vector operations, which bounds the time
 * of a call. The export returns the fuel left, or {@link #SPENT} or less.
 */
final class KernelWriter {
  static final String EXPORT = "run";
  static final int SPENT = 0;

  /** In place of fuel: compute the uniform values. */
  static final int PREPARE = 0;

  private static final int FUEL = 1;

  private final StageGraph graph;
  private final Map<Stage, Liveness> liveness;
  private final RunLayout layout;
  private final ModuleWriter module = new ModuleWriter();
  private final Map<String, Integer> routines = new HashMap<>();

  /** A stage's function in the module, and how many records make a whole group for it. */
  private record StageFunction(int index, int lanes) {}

  KernelWriter(StageGraph graph) {
    this.graph = graph;
    liveness = Liveness.of(graph);
    layout = new RunLayout(graph, liveness);
  }

  RunLayout layout() {
    return layout;
  }

  /** Returns the module. A fuel of −n is a budget of n, with which partial groups are run too. */
  byte[] write() {
    List<StageFunction> functions = new ArrayList<>();
    for (Stage stage : graph.stages) {
      if (!graph.sinks.containsKey(stage)) {
        Liveness live = Objects.requireNonNull(liveness.get(stage));
        StageWriter writer = new StageWriter(stage, live, layout, this::routine);
        functions.add(new StageFunction(add(writer.write()), writer.lanes()));
      }
    }
    int prepare = add(prepare());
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
          functions.forEach(stage -> call(code, stage, stage.lanes));
          for (StageFunction stage : functions) {
            code.get(FUEL).get(before).op(Opcode.I32_EQ).get(drain).op(Opcode.I32_AND);
            code.when(() -> call(code, stage, 1));
          }
          code.get(FUEL).get(before).op(Opcode.I32_LT_S);
        });
    return module.encode(EXPORT, add(code.get(FUEL)));
  }

  /** Adds a finished function to the module, unless no browser would compile it. */
  private int add(Code function) {
    if (function.locals() > Code.MAX_LOCALS) {
      throw new InputException(
          "The script keeps too many values at once: its kernel is past WebAssembly's limit of "
              + Code.MAX_LOCALS
              + " local variables.");
    }
    if (function.size() > Code.MAX_BYTES) {
      throw new InputException(
          "The script's formulas are too long: its kernel is past WebAssembly's limit of "
              + Code.MAX_BYTES
              + " bytes for one function.");
    }
    return module.add(function);
  }

  private static void call(Code code, StageFunction stage, int minRecords) {
    code.get(BASE).get(FUEL).constant(minRecords).op(Opcode.CALL, stage.index).set(FUEL);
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
      index = add(code);
      routines.put(routine.name(), index);
    }
    return index;
  }
}
