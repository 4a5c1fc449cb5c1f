package montel.perturbation.reference;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import montel.ir.Evaluator;
import montel.ir.Expr;
import montel.ir.Variable;
import montel.kernel.simd.KernelRun;
import montel.number.BigArithmetic;
import montel.number.BigComplex;
import montel.number.Decimal;
import montel.number.FloatExpComplex;
import montel.perturbation.algebra.Segment;
import montel.perturbation.codegen.PerturbedKernel;
import montel.perturbation.codegen.PixelFields;
import montel.perturbation.codegen.TableLayout;
import montel.scene.Setup;
import montel.wasm.WasmHost;
import org.jspecify.annotations.Nullable;

/**
 * One point's way through a program, computed in big floats a step at a time and laid out for a
 * kernel. Its memory lasts while anything {@link #retain retains} it.
 */
public final class ReferenceOrbit {
  /** The most memory that the tables of one reference may take. */
  public static final int MAX_BYTES = 420 << 20;

  public final PerturbedKernel kernel;
  public final ReferenceSpec spec;
  public final BigComplex point;
  public final ViewScale view;

  private final WasmHost host;
  private final BigArithmetic math;
  private final Map<Variable, Decimal> inputs;
  private final boolean stopsAtPeriod;

  /** The segments that have been begun. */
  private final List<Part> parts = new ArrayList<>();

  private int limit;
  private int version;
  private int users;

  /**
   * @param values all variables and inputs before the segment
   * @param shared the stored values that are in no row
   */
  private record Part(
      Map<Variable, BigComplex> values,
      Map<Variable, FloatExpComplex> shared,
      @Nullable OrbitTable table) {}

  /** With {@code stopsAtPeriod} it is cut off at a period of the view; see {@link StopRule}. */
  public ReferenceOrbit(
      PerturbedKernel kernel,
      ReferenceSpec spec,
      BigComplex point,
      ViewScale view,
      Setup setup,
      boolean stopsAtPeriod,
      WasmHost host) {
    this.kernel = kernel;
    this.spec = spec;
    this.point = point;
    this.view = view;
    this.stopsAtPeriod = stopsAtPeriod;
    this.host = host;
    math = new BigArithmetic(spec.bits());
    inputs = setup.inputs();
    limit = setup.iterations();
  }

  public boolean isReady() {
    return parts.size() == kernel.tables().size();
  }

  /** Works for about a millisecond, or for one iteration if that takes longer. */
  public void step() {
    requireRetained();
    OrbitTable table = parts.isEmpty() ? null : parts.get(parts.size() - 1).table;
    if (table != null && !table.isComplete()) {
      table.step(limit, MAX_BYTES - bytes());
    } else {
      begin(kernel.tables().get(parts.size()), valuesAfterLastPart());
    }
  }

  private Map<Variable, BigComplex> valuesAfterLastPart() {
    Map<Variable, BigComplex> values = new HashMap<>();
    if (parts.isEmpty()) {
      inputs.forEach((input, value) -> values.put(input, math.of(value)));
      values.put(Variable.POINT, point);
      return values;
    }
    Part last = parts.get(parts.size() - 1);
    Segment segment = kernel.tables().get(parts.size() - 1).segment;
    values.putAll(last.values);
    values.putAll(
        last.table != null ? last.table.exit() : evaluate(segment.updates(), last.values));
    return values;
  }

  private void begin(TableLayout layout, Map<Variable, BigComplex> values) {
    Map<Variable, FloatExpComplex> shared = new HashMap<>();
    evaluate(layout.sharedFormulas(), values)
        .forEach((name, value) -> shared.put(name, FloatExpComplex.of(value)));
    OrbitTable table =
        layout.segment.isLoop()
            ? new OrbitTable(
                layout, kernel, spec, new StopRule(view, stopsAtPeriod), view, values, host)
            : null;
    parts.add(new Part(values, shared, table));
  }

  private Map<Variable, BigComplex> evaluate(
      Map<Variable, Expr> formulas, Map<Variable, BigComplex> values) {
    Evaluator<BigComplex> evaluator = new Evaluator<>(math, List.copyOf(formulas.values()));
    evaluator.evaluate(variable -> values.getOrDefault(variable, BigComplex.ZERO));
    Map<Variable, BigComplex> results = new HashMap<>();
    formulas.keySet().forEach(variable -> results.put(variable, evaluator.result(results.size())));
    return results;
  }

  /**
   * Lets the orbit go on to a higher iteration limit, or past a cut. The rows that it has are kept.
   * Returns whether there is anything to add.
   */
  public boolean extend(int iterations, boolean pastCut) {
    limit = Math.max(limit, iterations);
    for (int i = 0; i < parts.size(); i++) {
      OrbitTable table = parts.get(i).table;
      if (table != null && table.reopen(limit, pastCut)) {
        dropPartsFrom(i + 1);
        version++;
        return true;
      }
    }
    return false;
  }

  /** Changes whenever the tables do, so that a run which follows them can tell. */
  public int version() {
    return version;
  }

  /** Makes a run of its kernel follow this reference. */
  public void lead(KernelRun run) {
    requireRetained();
    for (Part part : parts) {
      part.shared.forEach((variable, value) -> kernel.share(run, variable, value));
    }
    tables().forEach(table -> table.describe(kernel, run));
    kernel.share(run, PixelFields.FLOOR, FloatExpComplex.of(1, 0, spec.floor()));
  }

  /** Whether the program runs the same way from this point in another scene, its limit aside. */
  public boolean agreesWith(Setup other) {
    return kernel.program.inputs().stream()
        .allMatch(input -> inputs.getOrDefault(input, Decimal.ZERO).equals(other.input(input)));
  }

  /** The iterations made so far, in all loops. */
  public long iterations() {
    return tables().stream().mapToLong(OrbitTable::iterations).sum();
  }

  public int bytes() {
    return tables().stream().mapToInt(OrbitTable::bytes).sum();
  }

  /** Whether it was cut off at {@link #MAX_BYTES}. */
  public boolean isOutOfMemory() {
    return tables().stream().anyMatch(OrbitTable::isOutOfMemory);
  }

  private List<OrbitTable> tables() {
    return parts.stream().map(Part::table).filter(Objects::nonNull).toList();
  }

  public ReferenceOrbit retain() {
    if (users < 0) {
      throw new IllegalStateException("This reference has been freed");
    }
    users++;
    return this;
  }

  public void release() {
    requireRetained();
    if (--users == 0) {
      dropPartsFrom(0);
      users = -1;
    }
  }

  private void requireRetained() {
    if (users <= 0) {
      throw new IllegalStateException("This reference is not retained");
    }
  }

  private void dropPartsFrom(int first) {
    while (parts.size() > first) {
      OrbitTable table = parts.remove(parts.size() - 1).table;
      if (table != null) {
        table.free();
      }
    }
  }
}
