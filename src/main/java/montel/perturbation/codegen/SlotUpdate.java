package montel.perturbation.codegen;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import montel.ir.Expr;
import montel.ir.Type;
import montel.ir.Variable;
import montel.ir.bounds.GlitchTest;
import montel.kernel.simd.Stage;
import montel.kernel.simd.Vec;

/** Gathers a run of assignments to a pixel's variables into one update of its slots. */
final class SlotUpdate {
  private static final String BEFORE = "#before";

  private final RecordLayout record;
  private final TableLayout table;
  private final boolean isNarrow;
  private final Map<Variable, FloatExpVec> assigned = new LinkedHashMap<>();
  private final List<List<Vec>> schedule = new ArrayList<>();
  private FloatExpLowering lowering = new FloatExpLowering(this::read);

  /** A narrow update rounds all that it reads to doubles. */
  SlotUpdate(RecordLayout record, TableLayout table, boolean isNarrow) {
    this.record = record;
    this.table = table;
    this.isNarrow = isNarrow;
  }

  SlotUpdate set(Variable variable, Expr value) {
    return set(Map.of(variable, value));
  }

  /** Assigns all at once. */
  SlotUpdate set(Map<Variable, Expr> values) {
    Map<Variable, FloatExpVec> lowered = new LinkedHashMap<>();
    values.forEach((variable, value) -> lowered.put(variable, fit(variable, lowering.of(value))));
    assigned.putAll(lowered);
    List<Vec> part = new ArrayList<>();
    lowered
        .values()
        .forEach(v -> part.addAll(List.of(v.mantissa().re(), v.mantissa().im(), v.exponent())));
    schedule.add(part);
    for (List<Variable> group : groups(lowered.keySet())) {
      putAll(assigned, group, FloatExpVec.aligned(group.stream().map(this::read).toList()));
    }
    lowering = new FloatExpLowering(this::read);
    return this;
  }

  /** Assigns {@link FloatExpVec#roughLog2} of a real. */
  SlotUpdate setToLog2(Variable variable, Expr value) {
    assigned.put(variable, FloatExpVec.narrow(lowering.of(value).roughLog2()));
    lowering = new FloatExpLowering(this::read);
    return this;
  }

  /** An expression's value, as things stand. */
  FloatExpVec value(Expr expr) {
    return lowering.of(expr);
  }

  Vec mask(Expr condition) {
    return value(condition).mantissa().re();
  }

  Map<Vec, Vec> update() {
    Map<Variable, FloatExpVec> values = new LinkedHashMap<>(assigned);
    for (List<Variable> group : groups(assigned.keySet())) {
      List<FloatExpVec> members = group.stream().map(this::read).toList();
      if (members.stream().anyMatch(member -> member.slack() > FloatExpVec.SLOT_SLACK)) {
        putAll(values, group, FloatExpVec.normalised(members));
      }
    }
    Map<Vec, Vec> update = new LinkedHashMap<>();
    values.forEach((variable, value) -> put(update, record.slots(variable), value));
    return update;
  }

  /**
   * Makes this a stage's step, in the order of its assignments. {@link #undo} can take the step
   * back, so it needs no masks, and the next one need not wait for them.
   */
  Stage asStepOf(Stage stage) {
    Map<Vec, Vec> update = update();
    assigned.keySet().forEach(v -> put(update, record.slots(v, BEFORE), record.slots(v)));
    schedule.forEach(stage::schedule);
    return stage.step(update);
  }

  /**
   * A new update, which starts by taking this one's step back. What the step found out, in its
   * conditions, stays.
   */
  SlotUpdate undo() {
    SlotUpdate undo = new SlotUpdate(record, table, false);
    for (Variable variable : assigned.keySet()) {
      if (variable.type() != Type.TRUTH && !variable.equals(GlitchTest.IS_UNSTABLE)) {
        undo.assigned.put(variable, record.slots(variable, BEFORE));
      }
    }
    return undo;
  }

  /** The same, but only where a condition of the step's is false. */
  SlotUpdate undoUnless(Expr isKept) {
    SlotUpdate undo = undo();
    Vec mask = undo.mask(isKept);
    undo.assigned.replaceAll(
        (variable, before) -> FloatExpVec.select(mask, record.slots(variable), before));
    return undo;
  }

  private List<List<Variable>> groups(Set<Variable> variables) {
    return variables.stream().filter(record::isFloatExp).map(record::groupOf).distinct().toList();
  }

  private static void putAll(
      Map<Variable, FloatExpVec> values, List<Variable> group, List<FloatExpVec> members) {
    for (int i = 0; i < group.size(); i++) {
      values.put(group.get(i), members.get(i));
    }
  }

  private static void put(Map<Vec, Vec> update, FloatExpVec slots, FloatExpVec value) {
    update.put(slots.mantissa().re(), value.mantissa().re());
    if (!slots.mantissa().isReal()) {
      update.put(slots.mantissa().im(), value.mantissa().im());
    }
    if (!slots.isNarrow()) {
      update.put(slots.exponent(), value.exponent());
    }
  }

  private FloatExpVec fit(Variable variable, FloatExpVec value) {
    FloatExpVec slots = record.slots(variable);
    FloatExpVec typed =
        slots.mantissa().isReal() && !value.mantissa().isReal()
            ? value.part(value.mantissa().re())
            : value;
    if (slots.isNarrow()) {
      return slots.with(typed.value());
    }
    return typed.isNarrow() ? typed.normalised() : typed;
  }

  private FloatExpVec read(Variable variable) {
    FloatExpVec value = assigned.get(variable);
    if (value == null) {
      value = table.read(variable, pointer -> read(pointer).mantissa().re());
    }
    if (value == null) {
      value = record.slots(variable);
    }
    return isNarrow ? FloatExpVec.narrow(value.value()) : value;
  }
}
