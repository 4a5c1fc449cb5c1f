package montel.kernel.simd;

import static montel.kernel.simd.VecWriter.BASE;
import static montel.wasm.Opcode.I32_ADD;
import static montel.wasm.Opcode.I32_AND;
import static montel.wasm.Opcode.I32_CTZ;
import static montel.wasm.Opcode.I32_EQ;
import static montel.wasm.Opcode.I32_GE_S;
import static montel.wasm.Opcode.I32_GT_S;
import static montel.wasm.Opcode.I32_LOAD;
import static montel.wasm.Opcode.I32_LT_S;
import static montel.wasm.Opcode.I32_MUL;
import static montel.wasm.Opcode.I32_OR;
import static montel.wasm.Opcode.I32_POPCNT;
import static montel.wasm.Opcode.I32_SHL;
import static montel.wasm.Opcode.I32_STORE;
import static montel.wasm.Opcode.I32_SUB;
import static montel.wasm.Opcode.I32_XOR;
import static montel.wasm.Opcode.I64X2_BITMASK;
import static montel.wasm.Opcode.I64_LOAD;
import static montel.wasm.Opcode.I64_STORE;
import static montel.wasm.Opcode.SELECT;
import static montel.wasm.Opcode.V128_AND;
import static montel.wasm.Opcode.V128_ANY_TRUE;
import static montel.wasm.Opcode.V128_LOAD;
import static montel.wasm.Opcode.V128_OR;
import static montel.wasm.Opcode.V128_STORE;
import static montel.wasm.ValueType.I32;
import static montel.wasm.ValueType.V128;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.ToIntFunction;
import montel.ir.Node;
import montel.wasm.Code;

/**
 * Writes a stage as the function (base, fuel, minRecords) → fuel left. It works through groups
 * while its stack holds at least minRecords and the fuel, counted in vector operations, lasts.
 */
final class StageWriter {
  /**
   * Each interleaved vector adds a copy of the stage's code and locals. A large stage is
   * interleaved only up to this many values in all, well within WebAssembly's limit on a function's
   * locals.
   */
  private static final int MAX_INTERLEAVED_VALUES = 16_000;

  private static final int FUEL = 1;
  private static final int MIN_HEIGHT = 2;

  private final Code code = new Code(List.of(I32, I32, I32), List.of(I32));
  private final Stage stage;
  private final Liveness live;
  private final RunLayout layout;
  private final RunLayout.Stack stack;
  private final int vectors;
  private final VecWriter values;

  /**
   * The address, less a column's offset, of the group's first record on the stack being handled.
   */
  private final int group = code.local(I32);

  /** One bit for each lane whose record has not been routed yet. */
  private final int unrouted = code.local(I32);

  private final int height = code.local(I32);
  private final int count = code.local(I32);
  private final int chosen = code.local(I32);
  private final int holes = code.local(I32);
  private final int from = code.local(I32);
  private final int to = code.local(I32);

  StageWriter(Stage stage, Liveness live, RunLayout layout, ToIntFunction<Routine> routines) {
    this.stage = stage;
    this.live = live;
    this.layout = layout;
    stack = layout.stack(stage);
    vectors =
        Math.max(1, Math.min(stage.vectors, MAX_INTERLEAVED_VALUES / Math.max(1, live.values())));
    values = new VecWriter(code, layout, routines, vectors, false);
  }

  /** How many records make a whole group. */
  int lanes() {
    return 2 * vectors;
  }

  Code write() {
    code.loopWhile(
        () -> {
          code.get(BASE).memory(I32_LOAD, stack.height()).tee(height).get(MIN_HEIGHT).op(I32_GE_S);
          code.get(FUEL).by(I32_GT_S, 0).op(I32_AND);
        },
        () -> {
          takeGroup();
          values.scope(() -> assign(live.entered, stage.enter, List.of()));
          int looped = live.stepped.isEmpty() ? 0 : runSteps();
          stage.routes.forEach(this::route);
          int moves = vectors * (1 + 4 * stack.slots().size());
          code.get(FUEL).by(I32_SUB, values.written() - looped + moves).set(FUEL);
        });
    return code.get(FUEL);
  }

  private void takeGroup() {
    int lanes = lanes();
    code.get(height).constant(lanes).get(height).by(I32_LT_S, lanes).op(SELECT).set(count);
    code.get(BASE).get(height).get(count).op(I32_SUB).tee(height).memory(I32_STORE, stack.height());
    recordAddress(BASE, height).set(group);
    lowBits(count).set(unrouted);
    // Spare lanes repeat a real record, so they end no loop early and load from no wild address.
    code.loopWhile(
        () -> code.get(count).by(I32_LT_S, lanes),
        () -> {
          code.get(group).set(from);
          recordAddress(group, count).set(to);
          moveRecord(stack);
          code.get(count).by(I32_ADD, 1).set(count);
        });
    Set<Vec> slots = new LinkedHashSet<>(stack.slots());
    slots.addAll(live.entered);
    slots.addAll(live.stepped);
    slots.forEach(slot -> values.bind(slot, values.declare(V128, vectors)));
    for (int column = 0; column < stack.slots().size(); column++) {
      for (int vector = 0; vector < vectors; vector++) {
        code.get(group).memory(V128_LOAD, stack.column(column) + 16 * vector);
        code.set(values.local(stack.slots().get(column)) + vector);
      }
    }
  }

  /** Writes the loop of steps, which deducts its own fuel. Returns the operations in one step. */
  private int runSteps() {
    values.compute(invariants());
    int before = values.written();
    code.constant(stage.maxSteps).set(count);
    code.doWhile(
        () -> {
          values.scope(() -> assign(live.stepped, stage.step, stage.schedule));
          if (stage.inAllLanes) {
            values.fold(stage.again, V128_AND).op(I64X2_BITMASK).by(I32_EQ, 3);
          } else {
            values.fold(stage.again, V128_OR).op(V128_ANY_TRUE);
          }
          code.get(count).by(I32_SUB, 1).tee(count).by(I32_GT_S, 0).op(I32_AND);
        });
    int cost = values.written() - before;
    code.get(FUEL)
        .get(count)
        .by(I32_SUB, stage.maxSteps)
        .by(I32_MUL, cost + 1)
        .op(I32_ADD)
        .set(FUEL);
    return cost;
  }

  /** The loop-invariant values that the step uses, which are hoisted out of its loop. */
  private List<Vec> invariants() {
    Set<Vec> varying = new HashSet<>(live.stepped);
    Set<Vec> hoisted = new LinkedHashSet<>();
    for (Vec node : Node.postOrder(valuesOf(live.stepped, stage.step))) {
      if (node.args().stream().anyMatch(varying::contains)) {
        varying.add(node);
        node.args().stream().filter(arg -> !varying.contains(arg)).forEach(hoisted::add);
      }
    }
    return List.copyOf(hoisted);
  }

  /** A simultaneous assignment: all new values are on the operand stack before any slot changes. */
  private void assign(Set<Vec> slots, Map<Vec, Vec> update, List<List<Vec>> schedule) {
    List<Vec> targets = List.copyOf(slots);
    List<Vec> sources = valuesOf(targets, update);
    values.compute(sources, schedule);
    for (int vector = 0; vector < vectors; vector++) {
      for (Vec source : sources) {
        values.push(source, vector);
      }
      for (int i = targets.size() - 1; i >= 0; i--) {
        code.set(values.local(targets.get(i)) + vector);
      }
    }
  }

  private void route(Stage.Route route) {
    code.get(unrouted);
    if (!route.mask().equals(Vec.TRUE)) {
      values.compute(List.of(route.mask()));
      code.constant(0);
      for (int vector = 0; vector < vectors; vector++) {
        values.push(route.mask(), vector).op(I64X2_BITMASK).by(I32_SHL, 2 * vector).op(I32_OR);
      }
      code.op(I32_AND);
    }
    code.tee(chosen)
        .when(() -> values.scope(() -> push(layout.stack(route.target()), route.update())));
  }

  /** Stores every lane on top of the stack, then closes the holes left by those not chosen. */
  private void push(RunLayout.Stack target, Map<Vec, Vec> update) {
    List<Vec> columns = valuesOf(target.slots(), update);
    values.compute(columns);
    code.get(unrouted).get(chosen).op(I32_XOR).set(unrouted);
    code.get(BASE).memory(I32_LOAD, target.height()).set(height);
    recordAddress(BASE, height).set(group);
    for (int column = 0; column < columns.size(); column++) {
      for (int vector = 0; vector < vectors; vector++) {
        code.get(group);
        values
            .push(columns.get(column), vector)
            .memory(V128_STORE, target.column(column) + 16 * vector);
      }
    }
    code.get(BASE)
        .get(height)
        .get(chosen)
        .op(I32_POPCNT)
        .tee(count)
        .op(I32_ADD)
        .memory(I32_STORE, target.height());
    closeHoles(target);
  }

  /**
   * Compacts the stored group: each hole among its lowest lanes takes a chosen record from above.
   */
  private void closeHoles(RunLayout.Stack target) {
    lowBits(count).tee(count).get(chosen).by(I32_XOR, -1).op(I32_AND).set(holes);
    code.get(chosen).get(count).by(I32_XOR, -1).op(I32_AND).set(chosen);
    code.loopWhile(
        () -> code.get(holes),
        () -> {
          takeLowestLane(holes, to);
          takeLowestLane(chosen, from);
          moveRecord(target);
        });
  }

  private void takeLowestLane(int bits, int address) {
    code.get(group).get(bits).op(I32_CTZ).by(I32_SHL, 3).op(I32_ADD).set(address);
    code.get(bits).get(bits).by(I32_SUB, 1).op(I32_AND).set(bits);
  }

  private void moveRecord(RunLayout.Stack within) {
    for (int column = 0; column < within.slots().size(); column++) {
      code.get(to)
          .get(from)
          .memory(I64_LOAD, within.column(column))
          .memory(I64_STORE, within.column(column));
    }
  }

  private Code recordAddress(int start, int index) {
    return code.get(start).get(index).by(I32_SHL, 3).op(I32_ADD);
  }

  private Code lowBits(int howMany) {
    return code.constant(1).get(howMany).op(I32_SHL).by(I32_SUB, 1);
  }

  private static List<Vec> valuesOf(Iterable<Vec> slots, Map<Vec, Vec> update) {
    List<Vec> result = new ArrayList<>();
    slots.forEach(slot -> result.add(update.getOrDefault(slot, slot)));
    return result;
  }
}
