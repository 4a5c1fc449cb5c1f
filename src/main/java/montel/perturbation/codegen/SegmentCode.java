package montel.perturbation.codegen;

import static montel.perturbation.algebra.DirectEvaluation.valueOf;
import static montel.perturbation.algebra.PerturbationPass.offsetOf;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import montel.ir.Expr;
import montel.ir.Op;
import montel.ir.Variable;
import montel.kernel.simd.Vec;
import montel.perturbation.algebra.DirectEvaluation;
import montel.perturbation.algebra.ErrorBound;
import montel.perturbation.algebra.PerturbationPass;
import montel.perturbation.algebra.PixelTangent;
import montel.perturbation.algebra.Segment;
import montel.perturbation.algebra.SegmentedProgram;
import montel.perturbation.algebra.Terms;
import montel.perturbation.codegen.TableLayout.Landmark;

/** One leg read both ways, as offsets and as plain values, with what its stages have in common. */
final class SegmentCode {
  final SegmentedProgram plan;
  final TableLayout table;
  final Segment leg;
  final PerturbationPass offsets;
  final DirectEvaluation values;
  final ErrorBound perturbed;
  final ErrorBound plain;

  SegmentCode(SegmentedProgram plan, TableLayout table) {
    this.plan = plan;
    this.table = table;
    leg = table.leg;
    offsets = new PerturbationPass(leg, table.traits, table.stored);
    values = new DirectEvaluation(table.traits, table.stored);
    perturbed = new ErrorBound(leg, table.traits, offsets);
    plain = new ErrorBound(leg, table.traits, values);
  }

  SlotUpdate sheet() {
    return new SlotUpdate(table);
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
    return leg.kind() == Segment.Kind.LIMITED ? passes.less(Variable.ITERATIONS.read()) : Expr.TRUE;
  }

  /** A pass's new values and gauges. */
  Map<Variable, Expr> unguarded(ErrorBound monitor) {
    Map<Variable, Expr> changes = monitor.values();
    plan.gauges().forEach(gauge -> changes.putAll(monitor.tangents(gauge)));
    return changes;
  }

  /** The same, with the monitor's tangents and suspicion. */
  Map<Variable, Expr> guarded(ErrorBound monitor) {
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
    Map<Variable, Expr> changes =
        moveTangents(variables, PerturbationPass::offsetOf, DirectEvaluation::valueOf);
    for (Variable variable : variables) {
      changes.put(valueOf(variable), offsets.value(variable.read()));
    }
    return changes;
  }

  /** Goes from these variables' plain values to their offsets. */
  Map<Variable, Expr> toOffsets(List<Variable> variables) {
    Map<Variable, Expr> changes =
        moveTangents(variables, DirectEvaluation::valueOf, PerturbationPass::offsetOf);
    for (Variable variable : variables) {
      changes.put(
          offsetOf(variable), valueOf(variable).read().minus(table.stored.of(variable.read())));
    }
    return changes;
  }

  private Map<Variable, Expr> moveTangents(
      List<Variable> variables, UnaryOperator<Variable> from, UnaryOperator<Variable> to) {
    Map<Variable, Expr> changes = new LinkedHashMap<>();
    for (PixelTangent tangent : plan.tangents()) {
      for (Variable variable : smooth(variables)) {
        changes.put(to.apply(tangent.of(variable)), from.apply(tangent.of(variable)).read());
      }
    }
    return changes;
  }
}
