package montel.kernel.simd;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.ToIntFunction;
import montel.ir.Node;
import montel.wasm.Code;
import montel.wasm.Opcode;
import montel.wasm.ValueType;

/**
 * Writes the code of {@link Vec} graphs for several interleaved vectors. A value lives in one local
 * per vector, numbered consecutively; a uniform one is loaded from the pool where it is used.
 */
final class VecWriter {
  /** The local, the first parameter, that holds the address of the run's memory. */
  static final int BASE = 0;

  /** The processor overlaps the vectors' runs only if several fit in its window of instructions. */
  private static final int MAX_RUN = 48;

  private static final long[] LANE_BYTES = {0x0706050403020100L, 0x0F0E0D0C0B0A0908L};
  private static final long SECOND_OPERAND = 0x1010101010101010L;

  private final Code code;
  private final RunLayout layout;
  private final ToIntFunction<Routine> routines;
  private final int vectors;
  private final boolean computesUniforms;

  /** The first locals of blocks that are free again, by the blocks' {@link #width}. */
  private final Map<Integer, Deque<Integer>> free = new HashMap<>();

  private Map<Vec, Integer> locals = new HashMap<>();
  private int written;

  VecWriter(
      Code code,
      RunLayout layout,
      ToIntFunction<Routine> routines,
      int vectors,
      boolean computesUniforms) {
    this.code = code;
    this.layout = layout;
    this.routines = routines;
    this.vectors = vectors;
    this.computesUniforms = computesUniforms;
  }

  /** How many vector operations have been written: a measure of the time that they take. */
  int written() {
    return written;
  }

  int declare(ValueType type, int count) {
    int first = code.local(type);
    for (int i = 1; i < count; i++) {
      code.local(type);
    }
    return first;
  }

  /** From now on the value is found in these locals. */
  void bind(Vec value, int firstLocal) {
    locals.put(value, firstLocal);
  }

  /**
   * Afterwards frees what the code inside has computed, since it may not have run or may be stale.
   */
  void scope(Runnable inside) {
    Map<Vec, Integer> outer = locals;
    locals = new HashMap<>(outer);
    inside.run();
    locals.forEach(
        (value, local) -> {
          if (!outer.containsKey(value)) {
            freeBlocks(value).push(local);
          }
        });
    locals = outer;
  }

  /** Pushes a value that has been computed. */
  Code push(Vec value, int vector) {
    Integer local = locals.get(value);
    return local != null
        ? code.get(local + vector)
        : code.get(BASE).memory(Opcode.V128_LOAD, layout.pooled(value));
  }

  void compute(List<Vec> roots) {
    compute(roots, List.of());
  }

  /** Computes the roots, which stay in their locals. Those of intermediate values are reused. */
  void compute(List<Vec> roots, List<List<Vec>> schedule) {
    List<Vec> needed = pending(roots, locals.keySet());
    Map<Vec, Integer> uses = new HashMap<>();
    for (Vec node : needed) {
      uses.put(node, 0);
      node.args().forEach(arg -> uses.computeIfPresent(arg, (key, count) -> count + 1));
    }
    roots.forEach(root -> uses.computeIfPresent(root, (key, count) -> count + 1));
    Set<Vec> done = new HashSet<>(locals.keySet());
    for (List<Vec> part : schedule) {
      List<Vec> wanted = new ArrayList<>(part);
      wanted.retainAll(uses.keySet());
      List<Vec> run = pending(wanted, done);
      done.addAll(run);
      for (int from = 0; from < run.size(); from += MAX_RUN) {
        write(run.subList(from, Math.min(run.size(), from + MAX_RUN)), uses);
      }
    }
    for (Vec node : needed) {
      if (!done.contains(node)) {
        write(List.of(node), uses);
      }
    }
  }

  private List<Vec> pending(List<Vec> roots, Set<Vec> known) {
    List<Vec> nodes = Node.postOrder(roots, known);
    nodes.removeIf(node -> node.isUniform() && (!computesUniforms || node.args().isEmpty()));
    return nodes;
  }

  /** Writes a run of nodes for each vector in turn. */
  private void write(List<Vec> run, Map<Vec, Integer> uses) {

    int start = 0;
    for (int i = 0; i < run.size(); i++) {
      written += run.get(i).cost() * vectors;
      if (run.get(i).form() == Vec.Form.CALL) {
        writePlain(run.subList(start, i), uses);
        writeCall(run.get(i));
        releaseArguments(run.get(i), uses).forEach(locals::remove);
        start = i + 1;
      }
    }
    writePlain(run.subList(start, run.size()), uses);
  }

  private void writePlain(List<Vec> run, Map<Vec, Integer> uses) {
    List<Vec> dead = new ArrayList<>();
    for (Vec node : run) {
      dead.addAll(releaseArguments(node, uses));
      allocate(node);
    }
    for (int vector = 0; vector < vectors; vector++) {
      for (Vec node : run) {
        writeNode(node, vector);
        code.set(local(node) + vector);
      }
    }
    dead.forEach(locals::remove);
  }

  /** Frees the locals of the arguments whose last use this node is, and returns those arguments. */
  private List<Vec> releaseArguments(Vec node, Map<Vec, Integer> uses) {
    List<Vec> dead = new ArrayList<>();
    for (Vec arg : node.args()) {
      Integer left = uses.computeIfPresent(arg, (key, count) -> count - 1);
      if (left != null && left == 0) {
        freeBlocks(arg).push(local(arg));
        dead.add(arg);
      }
    }
    return dead;
  }

  /** Binds a value to a block of locals, a free one if there is one. Returns its first local. */
  private int allocate(Vec value) {
    Integer first = freeBlocks(value).poll();
    if (first == null) {
      int width = width(value);
      first =
          width == 0 ? declare(ValueType.I32, vectors) : declare(ValueType.V128, width * vectors);
    }
    bind(value, first);
    return first;
  }

  private Deque<Integer> freeBlocks(Vec value) {
    return free.computeIfAbsent(width(value), none -> new ArrayDeque<>());
  }

  /** How many v128 locals a value takes for each vector; 0 for an address, which takes an i32. */
  private static int width(Vec value) {
    return switch (value.form()) {
      case ADDRESS -> 0;
      case CALL -> ((Routine) value.payload()).results();
      default -> 1;
    };
  }

  private void writeNode(Vec node, int vector) {
    int datum = (int) node.datum();
    if (node.form() == Vec.Form.PICK) {
      code.get(local(node.arg(0)) + datum * vectors + vector);
      return;
    }
    if (node.form() == Vec.Form.LOAD) {
      push(node.arg(0), vector);
      pushInteger(node.arg(1)).op(Opcode.I32_ADD).memory(Opcode.V128_LOAD, datum);
      return;
    }
    for (int i = 0; i < node.args().size(); i++) {
      push(node.arg(i), vector);
    }
    switch (node.form()) {
      case ADDRESS -> code.op(Opcode.I32X4_EXTRACT_LANE, 2 * datum);

      case ZIP ->
          code.wide(Opcode.I8X16_SHUFFLE, LANE_BYTES[datum], LANE_BYTES[datum] + SECOND_OPERAND);
      case APPLY -> (datum == 0 ? code : code.constant(datum)).op(node.opcode());
      default -> throw new IllegalStateException("Nothing gives a value to " + node);
    }
  }

  /** Pushes the low 32 bits of a uniform value. */
  private Code pushInteger(Vec value) {
    return locals.containsKey(value)
        ? push(value, 0).op(Opcode.I32X4_EXTRACT_LANE, 0)
        : code.get(BASE).memory(Opcode.I32_LOAD, layout.pooled(value));
  }

  private void writeCall(Vec node) {
    Routine routine = (Routine) node.payload();
    int first = allocate(node);
    if (node.arg(0).equals(Vec.TRUE)) {
      callForEachVector(node, routine, (target, vector) -> code.set(target));
      return;
    }
    for (int i = 0; i < routine.results() * vectors; i++) {
      push(node.arg(1 + routine.parameters() + i / vectors), i % vectors).set(first + i);
    }
    fold(node.arg(0), Opcode.V128_OR).op(Opcode.V128_ANY_TRUE);
    code.when(
        () ->
            callForEachVector(
                node,
                routine,
                (target, vector) -> {
                  code.get(target);
                  push(node.arg(0), vector).op(Opcode.V128_BITSELECT).set(target);
                }));
  }

  /** Each result is on the operand stack when it is handed over, with its local and its vector. */
  private void callForEachVector(Vec node, Routine routine, BiConsumer<Integer, Integer> keep) {
    for (int vector = 0; vector < vectors; vector++) {
      code.get(BASE);
      for (int i = 1; i <= routine.parameters(); i++) {
        push(node.arg(i), vector);
      }
      code.op(Opcode.CALL, routines.applyAsInt(routine));
      for (int result = routine.results() - 1; result >= 0; result--) {
        keep.accept(local(node) + result * vectors + vector, vector);
      }
    }
  }

  /** Pushes the vectors of a mask, combined by an operation. */
  Code fold(Vec mask, Opcode combine) {
    push(mask, 0);
    for (int vector = 1; vector < vectors; vector++) {
      push(mask, vector).op(combine);
    }
    return code;
  }

  int local(Vec value) {
    return Objects.requireNonNull(locals.get(value));
  }
}
