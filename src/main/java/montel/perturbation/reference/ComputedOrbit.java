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
import montel.perturbation.codegen.PerturbedKernel;
import montel.perturbation.codegen.TableLayout;
import montel.perturbation.codegen.Uniforms;
import org.jspecify.annotations.Nullable;

/** One point's way through a program, computed in big floats a step at a time. */
final class ComputedOrbit implements OrbitData {
  private final ReferenceOrbit reference;
  private final PerturbedKernel kernel;
  private final BigArithmetic math;

  /** The segments that have been begun. */
  private final List<Part> parts = new ArrayList<>();

  private int limit;

  /** Tells these tables from any other thread's, and from what they were before an extension. */
  private int edition = newEdition();

  /**
   * @param values all variables and inputs before the segment
   * @param shared the stored values that are in no row
   */
  private record Part(
      Map<Variable, BigComplex> values,
      Map<Variable, FloatExpComplex> shared,
      @Nullable OrbitTable table) {}

  ComputedOrbit(ReferenceOrbit reference, int limit) {
    this.reference = reference;
    this.limit = limit;
    kernel = reference.kernel;
    math = new BigArithmetic(reference.spec.bits());
  }

  private static int newEdition() {
    return 1 + (int) (Math.random() * (Integer.MAX_VALUE - 1));
  }

  int edition() {
    return edition;
  }

  @Override
  public boolean isReady() {
    return parts.size() == kernel.tables().size();
  }

  /** Works for about a millisecond, or for one iteration if that takes longer. */
  void step() {
    OrbitTable table = parts.isEmpty() ? null : parts.get(parts.size() - 1).table;
    if (table != null && !table.isComplete()) {
      table.step(limit, ReferenceOrbit.MAX_BYTES - bytes());
      if (table.isComplete()) {
        // The limit may have risen since the table's last iteration.
        extend(limit, false);
      }
    } else {
      begin(kernel.tables().get(parts.size()), valuesAfterLastPart());
    }
  }

  private Map<Variable, BigComplex> valuesAfterLastPart() {
    Map<Variable, BigComplex> values = new HashMap<>();
    if (parts.isEmpty()) {
      reference.inputs.forEach((input, value) -> values.put(input, math.of(value)));
      values.put(Variable.POINT, reference.point);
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
                layout,
                kernel,
                reference.spec,
                new StopRule(reference.view, reference.isCentral()),
                reference.view,
                values,
                reference.isCentral(),
                reference.host)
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

  /** The rows that it has are kept. */
  @Override
  public boolean extend(int iterations, boolean pastCut) {
    limit = Math.max(limit, iterations);
    for (int i = 0; i < parts.size(); i++) {
      OrbitTable table = parts.get(i).table;
      if (table != null && table.reopen(limit, pastCut)) {
        dropPartsFrom(i + 1);
        edition = newEdition();
        return true;
      }
    }
    return false;
  }

  int limit() {
    return limit;
  }

  @Override
  public void describe(Uniforms uniforms) {
    for (Part part : parts) {
      part.shared.forEach(uniforms::put);
    }
    tables().forEach(table -> table.describe(uniforms));
  }

  @Override
  public List<MemoryBlock> blocks() {
    List<MemoryBlock> blocks = new ArrayList<>();
    for (OrbitTable table : tables()) {
      blocks.add(table.rows);
      blocks.add(table.menus.memory);
    }
    return blocks;
  }

  @Override
  public int iterations() {
    return tables().stream().mapToInt(OrbitTable::iterations).sum();
  }

  @Override
  public boolean isOutOfMemory() {
    return tables().stream().anyMatch(OrbitTable::isOutOfMemory);
  }

  List<OrbitTable> tables() {
    return parts.stream().map(Part::table).filter(Objects::nonNull).toList();
  }

  @Override
  public void free() {
    dropPartsFrom(0);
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
