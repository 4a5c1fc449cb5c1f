package montel.perturbation.codegen;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.Map;
import montel.ir.Expr;
import montel.ir.Variable;
import montel.kernel.simd.ComplexVec;
import montel.kernel.simd.Vec;

/** Gathers a run of assignments to a pixel's variables into one update of its slots. */
final class SlotUpdate {
  private final TableLayout table;
  private final Map<Variable, FloatExpVec> assigned = new LinkedHashMap<>();
  private FloatExpLowering lowering = new FloatExpLowering(this::read);

  SlotUpdate(TableLayout table) {
    this.table = table;
  }

  SlotUpdate set(Variable variable, Expr value) {
    return set(Map.of(variable, value));
  }

  /** Assigns all at once. */
  SlotUpdate set(Map<Variable, Expr> values) {
    Map<Variable, FloatExpVec> lowered = new LinkedHashMap<>();
    values.forEach((variable, value) -> lowered.put(variable, fit(variable, lowering.of(value))));
    assigned.putAll(lowered);
    lowering = new FloatExpLowering(this::read);
    return this;
  }

  /**
   * Keeps these variables' values for {@link #restore}. A stage that can take a step back need not
   * mask it, so its next step does not wait for the mask.
   */
  SlotUpdate save(Collection<Variable> variables) {
    variables.forEach(variable -> assigned.put(saved(variable), read(variable)));
    return this;
  }

  SlotUpdate restore(Collection<Variable> variables) {
    Map<Variable, Expr> values = new LinkedHashMap<>();
    variables.forEach(variable -> values.put(variable, saved(variable).read()));
    return set(values);
  }

  private static Variable saved(Variable variable) {
    return Variable.local("#saved:" + variable.name(), variable.type());
  }

  /** A real's value, or a condition's mask, as things stand. */
  Vec lane(Expr expr) {
    return lowering.of(expr).value().re();
  }

  Map<Vec, Vec> update() {
    Map<Vec, Vec> update = new LinkedHashMap<>();
    assigned.forEach(
        (variable, value) -> {
          FloatExpVec slot = table.slot(variable);
          update.put(slot.mantissa().re(), value.mantissa().re());
          update.put(slot.mantissa().im(), value.mantissa().im());
          update.put(slot.exponent(), value.exponent());
        });
    update.keySet().removeIf(slot -> !slot.isSlot());
    return update;
  }

  private FloatExpVec fit(Variable variable, FloatExpVec value) {
    FloatExpVec slot = table.slot(variable);
    if (!slot.isNarrow()) {
      return value.normalised();
    }
    ComplexVec narrow = value.value();
    return FloatExpVec.narrow(slot.mantissa().isReal() ? ComplexVec.real(narrow.re()) : narrow);
  }

  private FloatExpVec read(Variable variable) {
    FloatExpVec value = assigned.get(variable);
    return value != null ? value : table.read(variable, pointer -> read(pointer).mantissa().re());
  }
}
