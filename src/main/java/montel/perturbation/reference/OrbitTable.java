package montel.perturbation.reference;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import montel.ir.Evaluator;
import montel.ir.Expr;
import montel.ir.Variable;
import montel.number.BigArithmetic;
import montel.number.BigComplex;
import montel.number.FloatExpComplex;
import montel.perturbation.algebra.Segment;
import montel.perturbation.bigfloat.BigOrbit;
import montel.perturbation.codegen.Cell;
import montel.perturbation.codegen.PerturbedKernel;
import montel.perturbation.codegen.RowKernel;
import montel.perturbation.codegen.RowKernel.Result;
import montel.perturbation.codegen.TableLayout;
import montel.perturbation.codegen.TableLayout.TableInput;
import montel.perturbation.codegen.Uniforms;
import montel.wasm.WasmHost;
import org.jspecify.annotations.Nullable;

/**
 * One loop of a reference orbit: a row for each iteration, then one with the last state, and the
 * BLA menus. It is computed in batches, and can be extended after it has been cut off.
 *
 * <p>Pixels are rebased to one of two <em>homes</em>. The first is row 0, where a parameter plane
 * starts at a singular value. The second is the row of least gain so far, which is the nearest to
 * some other critical point. So no equation has to be solved for either.
 */
final class OrbitTable {
  /**
   * A lane may run a batch from the last row, and look one row ahead, before that is taken back.
   */
  private static final int PADDING_ROWS = TableLayout.MAX_OVERRUN;

  /** A batch doubles while it takes less than this. */
  private static final long BATCH_NANOSECONDS = 500_000;

  /** Most rows get their menu before so many more have come. */
  private static final int SETTLING_ROWS = 4096;

  /** The others, as the bytes from the first row to their menu cell. */
  final List<Integer> lateCells = new ArrayList<>();

  private final TableLayout layout;
  private final WasmHost host;
  private final BigArithmetic math;
  private final BigOrbit orbit;
  private final RowKernel.Rows batch;
  final MemoryBlock rows;
  final BlaMenus menus;
  private final BlaTree tree = new BlaTree(this::writeMenu);
  private final StopRule stopRule;
  private final double floor;
  private final int stride;
  private final long limitFactor;
  private final Map<Variable, Expr> formulas;
  private final Evaluator<BigComplex> exactRow;

  private int count;
  private int batchSize = 1;
  private int finalMenuBytes;
  private int secondHome;
  private double gainAtStart;
  private double gainAtSecondHome = Double.POSITIVE_INFINITY;
  private End end = End.OPEN;

  /** The state that the next segment starts from, once it is known. */
  private @Nullable Map<Variable, BigComplex> exit;

  /** Why there are no more rows. */
  private enum End {
    OPEN,
    CONDITION,
    LIMIT,
    CUT,
    /** The orbit has met a pole or overflowed. */
    UNDEFINED,
    MEMORY
  }

  /** The values are those of all variables and inputs before the loop. */
  OrbitTable(
      TableLayout layout,
      PerturbedKernel kernel,
      ReferenceSpec spec,
      StopRule stopRule,
      ViewScale view,
      Map<Variable, BigComplex> values,
      boolean mayBeLong,
      WasmHost host) {
    this.layout = layout;
    this.host = host;
    this.stopRule = stopRule;
    math = new BigArithmetic(spec.bits());
    floor = spec.floor();
    limitFactor = kernel.program.limitFactor(layout.segment);
    stride = Double.BYTES * Math.max(2, layout.width());
    orbit =
        BigOrbit.of(
            math,
            layout.segment.updates(),
            kernel.rowKernel(layout).watched(),
            values,
            host,
            kernel.limbCode);
    setHome(false);
    setHome(true);
    batch = kernel.rowKernel(layout).start(formula -> FloatExpComplex.of(evaluate(formula)));
    rows = new MemoryBlock(host, mayBeLong);
    menus = new BlaMenus(layout, view, host);
    formulas = layout.rowFormulas();
    List<Expr> roots = new ArrayList<>(formulas.values());
    roots.add(layout.segment.until());
    exactRow = new Evaluator<>(math, roots);
  }

  boolean isComplete() {
    return end != End.OPEN && rows.size() > count * stride;
  }

  int iterations() {
    return count;
  }

  /** The bytes of rows that will not change, apart from {@link #lateCells}. */
  int settledBytes() {
    return isComplete() ? rows.size() : Math.max(0, count - SETTLING_ROWS) * stride;
  }

  boolean isCut() {
    return end == End.CUT;
  }

  boolean isAtLimit() {
    return end == End.LIMIT;
  }

  boolean isOutOfMemory() {
    return end == End.MEMORY;
  }

  /** Computes a batch of rows, within the iteration limit and so many more bytes. */
  void step(int limit, int spareBytes) {
    long start = System.nanoTime();
    int size = batchSize;
    orbit.run(size, batch.input());
    if (System.nanoTime() - start < BATCH_NANOSECONDS) {
      batchSize = Math.min(batch.capacity(), 2 * size);
    }
    batch.compute(size, (double) secondHome * stride);
    end = end == End.OPEN && spareBytes < 0 ? End.MEMORY : end;
    int row = 0;
    while (row < size && take(row, limit)) {
      row++;
    }
    // An event costs the rest of its batch, and events come in runs.
    batchSize = row < size ? Math.max(1, row / 2) : batchSize;
  }

  /**
   * Returns false after an event, which leaves the orbit elsewhere than at the batch's next row.
   */
  private boolean take(int row, int limit) {
    double distance = batch.get(row, Result.DISTANCE_FROM_HOME);
    if (end == End.OPEN) {
      end =
          !batch.is(row, Result.IS_FINITE)
              ? End.UNDEFINED
              : stopRule.isDue(count, distance) ? End.CUT : end;
    }
    if (end != End.OPEN) {
      batch.write(row, rows.append(stride));
      orbit.rewindTo(row);
      close();
      return false;
    }
    BlaStep iteration = linearPart(row);
    if (isNewHome(iteration, row)) {
      orbit.rewindTo(row);
      secondHome = count;
      gainAtSecondHome = iteration.gain;
      setHome(true);
      return false;
    }
    batch.write(row, rows.append(stride));
    boolean isAtLimit =
        layout.segment.kind() == Segment.Kind.LIMITED && count + 1 >= limitFactor * limit;
    boolean needsCare = isAtLimit || batch.is(row, Result.NEEDS_CARE);
    if (needsCare) {
      iteration.curvature = Double.POSITIVE_INFINITY;
      orbit.rewindTo(row);
      refineRow(isAtLimit);
      orbit.run(1, batch.input());
    }
    if (layout.jacobian.allowsBla()) {
      tree.add(count, iteration);
      stopRule.add(count, iteration, distance);
    }
    count++;
    return !needsCare;
  }

  private BlaStep linearPart(int row) {
    BlaStep step =
        new BlaStep(
            batch.jacobian(row),
            layout.jacobian.rows(),
            batch.get(row, Result.EXPONENT_OF_A),
            batch.get(row, Result.EXPONENT_OF_B),
            1);
    step.curvature = batch.get(row, Result.CURVATURE);
    step.curvatureOfInvariants = step.curvature;
    step.nearest = batch.get(row, Result.DISTANCE_FROM_HOME);
    step.noise = floor + batch.get(row, Result.NEW_SIZE);
    return step;
  }

  /** Its gain must be half the second home's. Near the start, the first home is the better one. */
  private boolean isNewHome(BlaStep iteration, int row) {
    if (count == 0) {
      gainAtStart = iteration.gain;
      return false;
    }
    return !layout.isRebasedToZero
        && layout.jacobian.allowsBla()
        && iteration.gain + 1 < gainAtSecondHome
        && (iteration.gain + 1 < gainAtStart || batch.is(row, Result.IS_FAR_FROM_START));
  }

  private void setHome(boolean isSecond) {
    layout.segment.state().forEach(v -> orbit.set(layout.atHome(v, isSecond), orbit.get(v)));
  }

  /** Computes the last row's cells, and the loop's condition, in big floats. */
  private void refineRow(boolean isAtLimit) {
    exactRow.evaluate(orbit::get);
    int root = 0;
    for (Variable cell : formulas.keySet()) {
      FloatExpComplex value = FloatExpComplex.of(exactRow.result(root++));
      Objects.requireNonNull(layout.cells().get(cell))
          .write(host, rows.address() + count * stride, value.re(), value.im(), value.exponent());
    }
    boolean holds = !math.isZero(exactRow.result(root));
    if (holds || isAtLimit) {
      end = holds ? End.CONDITION : End.LIMIT;
      exit = state(holds ? count + 1 : 0);
    }
  }

  private Map<Variable, BigComplex> state(int outcome) {
    Map<Variable, BigComplex> state = new HashMap<>(Map.of(Segment.OUTCOME, math.of(outcome, 0)));
    layout.segment.state().forEach(variable -> state.put(variable, orbit.get(variable)));
    return state;
  }

  private void close() {
    rows.appendZeros(PADDING_ROWS * stride);
    finalMenuBytes = menus.memory.size();
    tree.flush();
  }

  private void writeMenu(int row, BlaTree.@Nullable Subtree longest) {
    Cell cell = Objects.requireNonNull(layout.cells().get(TableLayout.MENU));
    int at = row * stride + Double.BYTES * cell.re();
    host.writeDouble(rows.address() + at, menus.add(row, longest));
    if (row < count - SETTLING_ROWS) {
      lateCells.add(at);
    }
  }

  /** The values that the next segment starts from. After a cut, any state serves as a reference. */
  Map<Variable, BigComplex> exit() {
    return exit != null ? exit : state(0);
  }

  /** Reopens it if it ended at a lower limit, or if it was cut and more rows are asked for. */
  boolean reopen(int limit, boolean wantsMoreRows) {
    if (!isComplete()
        || !(end == End.LIMIT ? count < limitFactor * limit : end == End.CUT && wantsMoreRows)) {
      return false;
    }
    if (end == End.CUT) {
      stopRule.postpone(count);
    }
    end = End.OPEN;
    exit = null;
    rows.truncate(count * stride);
    menus.memory.truncate(finalMenuBytes);
    return true;
  }

  /** Adds what a kernel must know of the table, apart from where it lies. */
  void describe(Uniforms uniforms) {
    uniforms
        .put(layout.input(TableInput.STRIDE), stride)
        .put(layout.input(TableInput.END), count * stride)
        .put(layout.input(TableInput.EXIT), exit == null ? -1 : (count - 1) * stride)
        .put(layout.input(TableInput.SECOND_HOME), secondHome * stride)
        .put(layout.input(TableInput.IS_CUT), isCut() ? 1 : 0);
    for (Variable variable : layout.segment.state()) {
      for (Variable home : List.of(layout.atHome(variable, false), layout.atHome(variable, true))) {
        uniforms.put(home, FloatExpComplex.of(orbit.get(home)));
      }
    }
  }

  private BigComplex evaluate(Expr formula) {
    Evaluator<BigComplex> evaluator = new Evaluator<>(math, List.of(formula));
    evaluator.evaluate(orbit::get);
    return evaluator.result(0);
  }

  void free() {
    orbit.close();
    batch.close();
    rows.free();
    menus.memory.free();
  }
}
