package montel.kernel;

import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import montel.ir.Expr;
import montel.ir.Statement;
import montel.ir.Statement.Assign;
import montel.ir.Statement.If;
import montel.ir.Statements;
import montel.ir.Type;
import montel.ir.Variable;
import montel.kernel.simd.ComplexVec;
import montel.kernel.simd.Vec;

/**
 * The symbolic state of a program while its statements are compiled: each variable's value, in
 * terms of the slots of the present stage. A uniform value, which all pixels share, stays an
 * expression from stage to stage, so it is computed once and takes no slot.
 */
final class Bindings {
  private final Map<Variable, ComplexVec> values;

  private final Set<Variable> assigned = new LinkedHashSet<>();
  private final boolean compact;
  private Predicate<Variable> scratch = variable -> false;

  /**
   * Compact bindings call elementary functions instead of inlining them: see {@link KernelSize}.
   */
  Bindings(Map<Variable, ComplexVec> values, boolean compact) {
    this.compact = compact;
    this.values = new LinkedHashMap<>(values);
  }

  Bindings copy() {
    Bindings copy = new Bindings(values, compact);
    copy.scratch = scratch;
    return copy;
  }

  /**
   * A copy in which any variable but those of the program has slots, instead of being 0 at first.
   */
  Bindings withScratchSlots(Set<Variable> ofProgram) {
    Bindings copy = copy();
    copy.scratch = variable -> !ofProgram.contains(variable);
    return copy;
  }

  /** Assigns all at once. */
  Bindings assign(Map<Variable, Expr> assignments) {
    VecLowering lowering = lowering();
    Map<Variable, ComplexVec> lowered = new LinkedHashMap<>();
    assignments.forEach((variable, value) -> lowered.put(variable, lowering.value(value)));
    lowered.forEach(this::set);
    return this;
  }

  /** The update that stores what has been assigned since this copy was made. */
  Map<Vec, Vec> changes() {
    return store(List.copyOf(assigned));
  }

  /** The uniform values that hold an input. */
  static ComplexVec input(Variable variable) {
    return typed(variable, ComplexVec.uniform(variable.name()));
  }

  /** The slots that carry a variable. */
  static ComplexVec slots(Variable variable) {
    return typed(variable, ComplexVec.slot(variable.name()));
  }

  private static ComplexVec typed(Variable variable, ComplexVec value) {
    return variable.type() == Type.COMPLEX ? value : ComplexVec.real(value.re());
  }

  ComplexVec get(Variable variable) {
    ComplexVec value = values.get(variable);
    if (value != null || variable.isInput()) {
      return value != null ? value : input(variable);
    }
    return scratch.test(variable) ? slots(variable) : ComplexVec.ZERO;
  }

  void set(Variable variable, ComplexVec value) {
    values.put(variable, value);
    assigned.add(variable);
  }

  ComplexVec value(Expr expr) {
    return lowering().value(expr);
  }

  private VecLowering lowering() {
    return new VecLowering(this::get).withCalls(compact);
  }

  boolean isCompact() {
    return compact;
  }

  Vec real(Expr expr) {
    return value(expr).re();
  }

  /**
   * Applies loop-free statements, by if-conversion: each lane selects from both arms of a branch.
   */
  void run(List<Statement> statements) {
    for (Statement statement : statements) {
      if (statement instanceof Assign assign) {
        boolean isShade = assign.target().equals(Variable.SHADE);
        set(assign.target(), lowering().withRoughLogs(isShade).value(assign.value()));
      } else {
        branch((If) statement);
      }
    }
  }

  private void branch(If branch) {
    Vec mask = real(branch.condition());
    Bindings then = copy();
    then.run(branch.then());
    run(branch.otherwise());
    for (Variable variable : Statements.assigned(List.of(branch))) {
      set(variable, ComplexVec.select(mask, then.get(variable), get(variable)));
    }
  }

  /**
   * Moves to another stage: returns the update that stores the values there, and from now on reads
   * them from their slots.
   *
   * @param changing variables that get slots even if they are uniform now, as a loop assigns them
   */
  Map<Vec, Vec> store(Collection<Variable> changing) {
    changing.forEach(variable -> set(variable, get(variable)));
    Map<Vec, Vec> update = new LinkedHashMap<>();
    for (Map.Entry<Variable, ComplexVec> entry : values.entrySet()) {
      ComplexVec slots = slots(entry.getKey());
      boolean forced = changing.contains(entry.getKey());
      entry.setValue(
          new ComplexVec(
              store(entry.getValue().re(), slots.re(), forced, update),
              store(entry.getValue().im(), slots.im(), forced, update)));
    }
    return update;
  }

  private static Vec store(Vec value, Vec slot, boolean forced, Map<Vec, Vec> update) {
    if (!slot.isSlot() || (value.isUniform() && !forced)) {
      return value;
    }
    if (!value.equals(slot)) {
      update.put(slot, value);
    }
    return slot;
  }
}
