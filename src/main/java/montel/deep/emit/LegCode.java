package montel.deep.emit;

import static montel.deep.formula.Offsets.offsetOf;
import static montel.deep.formula.Values.valueOf;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import montel.deep.emit.Table.Landmark;
import montel.deep.formula.Leg;
import montel.deep.formula.Monitor;
import montel.deep.formula.Offsets;
import montel.deep.formula.Plan;
import montel.deep.formula.Tangent;
import montel.deep.formula.Terms;
import montel.deep.formula.Values;
import montel.ir.Expr;
import montel.ir.Op;
import montel.ir.Variable;
import montel.kernel.simd.Vec;

/** One leg read both ways, as offsets and as plain values, with what its stages have in common. */
final class LegCode {
  final Plan plan;
  final Table table;
  final Leg leg;
  final Offsets offsets;
  final Values values;
  final Monitor perturbed;
  final Monitor plain;

  LegCode(Plan plan, Table table) {
    this.plan = plan;
    this.table = table;
    leg = table.leg;
    offsets = new Offsets(leg, table.traits, table.stored);
    values = new Values(table.traits, table.stored);
    perturbed = new Monitor(leg, table.traits, offsets);
    plain = new Monitor(leg, table.traits, values);
  }

  Sheet sheet() {
    return new Sheet(table);
  }

  /** The mask of a condition on the slots. */
  Vec mask(Expr condition) {
    return sheet().lane(condition);
  }

  Expr landmark(Landmark landmark) {
    return table.landmark(landmark).read();
  }

  List<Variable> smooth(List<Variable> variables) {
    return table.traits.smooth(variables);
  }

  /** The size of the vector of what the holder keeps for these variables. */
  static Expr size(List<Variable> variables, UnaryOperator<Variable> holder) {
    List<Expr> parts = new ArrayList<>();
    variables.forEach(variable -> parts.add(holder.apply(variable).read()));
    return Terms.size(parts);
  }

  static Expr not(Expr condition) {
    return condition.apply(Op.NOT);
  }

  /** Whether the loop's limit allows more passes than these. */
  Expr allowsMoreThan(Expr passes) {
    return leg.kind() == Leg.Kind.LIMITED ? passes.less(Variable.ITERATIONS.read()) : Expr.TRUE;
  }

  /** A pass's new values and gauges. */
  Map<Variable, Expr> unguarded(Monitor monitor) {
    Map<Variable, Expr> changes = monitor.values();
    plan.gauges().forEach(gauge -> changes.putAll(monitor.tangents(gauge)));
    return changes;
  }

  /** The same, with the monitor's tangents and suspicion. */
  Map<Variable, Expr> guarded(Monitor monitor) {
    Map<Variable, Expr> changes = unguarded(monitor);
    changes.putAll(monitor.guarded());
    return changes;
  }

  /** The same changes, made only where a condition holds. */
  static Map<Variable, Expr> where(Expr condition, Map<Variable, Expr> changes) {
    Map<Variable, Expr> masked = new LinkedHashMap<>(changes);
    masked.replaceAll((variable, value) -> condition.select(value, variable.read()));
    return masked;
  }

  /** Goes from these variables' offsets to their plain values. */
  Map<Variable, Expr> toValues(List<Variable> variables) {
    Map<Variable, Expr> changes = moveTangents(variables, Offsets::offsetOf, Values::valueOf);
    for (Variable variable : variables) {
      changes.put(valueOf(variable), offsets.value(variable.read()));
    }
    return changes;
  }

  /** Goes from these variables' plain values to their offsets. */
  Map<Variable, Expr> toOffsets(List<Variable> variables) {
    Map<Variable, Expr> changes = moveTangents(variables, Values::valueOf, Offsets::offsetOf);
    for (Variable variable : variables) {
      changes.put(
          offsetOf(variable), valueOf(variable).read().minus(table.stored.of(variable.read())));
    }
    return changes;
  }

  private Map<Variable, Expr> moveTangents(
      List<Variable> variables, UnaryOperator<Variable> from, UnaryOperator<Variable> to) {
    Map<Variable, Expr> changes = new LinkedHashMap<>();
    for (Tangent tangent : plan.tangents()) {
      for (Variable variable : smooth(variables)) {
        changes.put(to.apply(tangent.of(variable)), from.apply(tangent.of(variable)).read());
      }
    }
    return changes;
  }
}
