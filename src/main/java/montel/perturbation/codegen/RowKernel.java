package montel.perturbation.codegen;

import static montel.ir.Expr.FALSE;
import static montel.ir.Expr.ONE;
import static montel.ir.Expr.ZERO;
import static montel.ir.Terms.difference;
import static montel.ir.Terms.either;
import static montel.ir.Terms.isFinite;
import static montel.ir.Terms.size;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.Function;
import montel.ir.Expr;
import montel.ir.Type;
import montel.ir.Variable;
import montel.kernel.simd.Kernel;
import montel.kernel.simd.KernelRun;
import montel.kernel.simd.Stage;
import montel.kernel.simd.StageGraph;
import montel.kernel.simd.Vec;
import montel.number.FloatExpComplex;
import montel.perturbation.algebra.Jacobian;
import montel.perturbation.algebra.Segment;
import montel.perturbation.bigfloat.BigOrbit;
import montel.perturbation.codegen.RowFormulas.Accuracy;
import montel.perturbation.codegen.TableLayout.TableInput;
import montel.wasm.WasmHost;

/**
 * Turns the {@link #watched} values of a batch of iterations into the rows of a table, with what
 * BLA needs to know of each. Rows are independent of each other, so this is a SIMD kernel too.
 */
public final class RowKernel {

  /** A row's results, beside its cells and its Jacobian. Sizes are given as log₂. */
  public enum Result {
    CURVATURE,
    /** The size of the new state, plus 1. */
    NEW_SIZE,
    DISTANCE_FROM_HOME,
    /** 1 if the state is far from row 0's. */
    IS_FAR_FROM_START,
    /** 1 if the loop may end here, or a cell has lost bits: big floats must look at the row. */
    NEEDS_CARE,
    /** 1 if the new state is finite. */
    IS_FINITE,
    EXPONENT_OF_A,
    EXPONENT_OF_B
  }

  private static final int RESULTS = Result.values().length;
  private static final Vec ADDRESS = Vec.slot("#address");

  private final TableLayout table;
  private final WasmHost host;
  private final Map<Variable, Expr> watched;
  private final Map<Variable, Expr> shared;
  private final List<Vec> outputs = new ArrayList<>();
  private final Stage entry;
  private final Stage done;
  private final Kernel kernel;

  RowKernel(TableLayout table, WasmHost host) {
    this.table = table;
    this.host = host;
    RowFormulas formulas = new RowFormulas(table.dependence);
    watched = formulas.watched;
    shared = formulas.shared;
    List<Vec> values = values(formulas, new FloatExpLowering(this::read));
    Map<Vec, Vec> update = new LinkedHashMap<>();
    for (Vec value : values) {
      outputs.add(Vec.slot("#output" + outputs.size()));
      update.put(outputs.get(outputs.size() - 1), value);
    }
    outputs.add(ADDRESS);
    StageGraph graph = new StageGraph();
    entry = graph.stage("rows");
    done = graph.sink("done", outputs);
    entry.otherwise(done, update);
    kernel = new Kernel(graph, host);
  }

  /** What big floats must compute for each row, in terms of the state and of the homes' states. */
  public List<Expr> watched() {
    return List.copyOf(watched.values());
  }

  /**
   * In order: the results, the two parts of each entry of the Jacobian, and three numbers for each
   * cell.
   */
  private List<Vec> values(RowFormulas formulas, FloatExpLowering lowering) {
    Segment segment = table.segment;
    Map<Variable, Expr> cells = new LinkedHashMap<>();
    table
        .rowFormulas()
        .forEach((cell, formula) -> cells.put(cell, formulas.derive(formula, Accuracy.BY_PARTS)));
    Function<Variable, Expr> fromStart = variable -> fromHome(variable, false, formulas);
    Function<Variable, Expr> fromSecond = variable -> fromHome(variable, true, formulas);
    Expr startDistance = size(segment.state(), fromStart);
    Expr isSecond =
        table.isRebasedToZero ? FALSE : size(segment.state(), fromSecond).less(startDistance);
    Function<Variable, Expr> gap = v -> isSecond.select(fromSecond.apply(v), fromStart.apply(v));
    Expr newSize =
        size(segment.state(), v -> formulas.derive(segment.update(v), Accuracy.RELATIVE));
    Expr isFinite = isFinite(newSize);
    segment
        .state()
        .forEach(variable -> cells.put(TableLayout.gapOf(variable), gap.apply(variable)));
    cells.put(TableLayout.HOME, isSecond.select(table.input(TableInput.SECOND_HOME).read(), ZERO));

    List<Expr> entries =
        table.jacobian.entries().stream().map(e -> formulas.derive(e, Accuracy.RELATIVE)).toList();
    Expr curvature = table.jacobian.allowsBla() ? RowCurvature.of(table, formulas, entries) : ZERO;
    Expr ends = formulas.derive(segment.until(), Accuracy.BY_PARTS);
    Expr isFar = ONE.plus(newSize).less(startDistance.times(Expr.number(16)));

    Map<Result, Vec> results = new TreeMap<>();
    Vec isSkippable = lowering.of(isFinite(curvature)).mantissa().re();
    results.put(
        Result.CURVATURE,
        isSkippable.select(lowering.of(curvature).roughLog2(), Vec.of(Double.POSITIVE_INFINITY)));
    results.put(Result.NEW_SIZE, lowering.of(ONE.plus(newSize)).roughLog2());
    results.put(Result.DISTANCE_FROM_HOME, lowering.of(size(segment.state(), gap)).roughLog2());
    results.put(Result.IS_FAR_FROM_START, truth(isFar, lowering));
    results.put(Result.NEEDS_CARE, truth(either(ends, formulas.cancels()), lowering));
    results.put(Result.IS_FINITE, truth(isFinite, lowering));
    List<Vec> matrix = matrix(entries.stream().map(lowering::of).toList(), results);

    List<Vec> values = new ArrayList<>(results.values());
    values.addAll(matrix);
    for (Variable cell : table.cells().keySet()) {
      FloatExpVec value = lowering.of(cells.getOrDefault(cell, ZERO)).normalised();
      values.addAll(List.of(value.mantissa().re(), value.mantissa().im(), value.exponent()));
    }
    return values;
  }

  private Expr fromHome(Variable variable, boolean isSecond, RowFormulas formulas) {
    Expr home = table.isRebasedToZero ? ZERO : table.atHome(variable, isSecond).read();
    return formulas.derive(difference(variable.read(), home), Accuracy.RELATIVE);
  }

  private static Vec truth(Expr condition, FloatExpLowering lowering) {
    return lowering.of(condition).mantissa().re().and(Vec.ONE);
  }

  /** The entries' mantissas. Those of A share an exponent, and so do those of B. */
  private List<Vec> matrix(List<FloatExpVec> entries, Map<Result, Vec> results) {
    Jacobian jacobian = table.jacobian;
    List<List<FloatExpVec>> blocks = List.of(new ArrayList<>(), new ArrayList<>());
    for (int i = 0; i < entries.size(); i++) {
      blocks.get(i % jacobian.columns() < jacobian.rows() ? 0 : 1).add(entries.get(i));
    }
    List<Vec> mantissas = new ArrayList<>();
    for (int block = 0; block < 2; block++) {
      List<FloatExpVec> numbers = FloatExpVec.normalised(FloatExpVec.aligned(blocks.get(block)));
      results.put(
          block == 0 ? Result.EXPONENT_OF_A : Result.EXPONENT_OF_B,
          numbers.isEmpty() ? Vec.ZERO : numbers.get(0).exponent());
      numbers.forEach(n -> mantissas.addAll(List.of(n.mantissa().re(), n.mantissa().im())));
    }
    return mantissas;
  }

  private FloatExpVec read(Variable variable) {
    int index = List.copyOf(watched.keySet()).indexOf(variable);
    if (index < 0) {
      return RecordLayout.uniform(variable, shared.containsKey(variable));
    }
    int first = index * BigOrbit.WATCHED_BYTES / Double.BYTES;
    return new Cell(first, variable.type() == Type.COMPLEX ? first + 1 : -1, first + 2)
        .gather(ADDRESS);
  }

  /** Starts a run, which must be closed. The function evaluates what all rows share. */
  public Rows start(Function<Expr, FloatExpComplex> values) {
    KernelRun run = kernel.start();
    shared.forEach(
        (name, formula) -> RecordLayout.share(run::set, name, values.apply(formula), true));
    return new Rows(run);
  }

  /** A batch of rows. */
  public final class Rows {
    private final KernelRun run;
    private final int[] columns;
    private final int rowBytes = Math.max(1, watched.size()) * BigOrbit.WATCHED_BYTES;
    private final int input;
    private final Cell[] cells = table.cells().values().toArray(new Cell[0]);

    /** For each row, how many bytes into the columns its results are. */
    private final int[] places;

    private Rows(KernelRun run) {
      this.run = run;
      columns = outputs.stream().mapToInt(slot -> run.column(done, slot)).toArray();
      places = new int[run.capacity()];
      input = host.allocate(run.capacity() * rowBytes);
    }

    public int capacity() {
      return places.length;
    }

    /** Where the watched values go, row after row. */
    public int input() {
      return input;
    }

    public void compute(int count, double secondHome) {
      run.set(
          RecordLayout.uniform(table.input(TableInput.SECOND_HOME), false).mantissa().re(),
          secondHome);
      run.clear();
      int addresses = run.column(entry, ADDRESS);
      for (int row = 0; row < count; row++) {
        host.writeDouble(addresses + Double.BYTES * row, input + row * rowBytes);
      }
      run.setHeight(entry, count);
      while (run.height(done) < count) {
        run.advance(true);
      }
      for (int at = 0; at < Double.BYTES * count; at += Double.BYTES) {
        places[((int) host.readDouble(columns[columns.length - 1] + at) - input) / rowBytes] = at;
      }
    }

    public double get(int row, Result result) {
      return host.readDouble(columns[result.ordinal()] + places[row]);
    }

    public boolean is(int row, Result result) {
      return get(row, result) > 0;
    }

    /** The real and imaginary parts of the entries of A, row by row, and then those of B. */
    public double[] jacobian(int row) {
      double[] parts = new double[2 * table.jacobian.rows() * table.jacobian.columns()];
      for (int i = 0; i < parts.length; i++) {
        parts[i] = host.readDouble(columns[RESULTS + i] + places[row]);
      }
      return parts;
    }

    /** Writes a row's cells into the table. */
    public void write(int row, int address) {
      int column = RESULTS + 2 * table.jacobian.rows() * table.jacobian.columns();
      int at = places[row];
      for (Cell cell : cells) {
        double re = host.readDouble(columns[column++] + at);
        double im = host.readDouble(columns[column++] + at);
        cell.write(host, address, re, im, host.readDouble(columns[column++] + at));
      }
    }

    public void close() {
      run.close();
      host.free(input);
    }
  }
}
