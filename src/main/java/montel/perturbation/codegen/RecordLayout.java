package montel.perturbation.codegen;

import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.ObjDoubleConsumer;
import montel.ir.Type;
import montel.ir.Variable;
import montel.kernel.simd.ComplexVec;
import montel.kernel.simd.Vec;
import montel.number.FloatExpComplex;
import montel.perturbation.algebra.DirectEvaluation;
import montel.perturbation.algebra.PerturbationPass;
import montel.perturbation.algebra.SegmentedProgram;

/** Says which slots of a pixel's record hold each variable. */
final class RecordLayout {
  final boolean isWide;

  private final Set<Variable> discrete = new HashSet<>();
  private final Map<Variable, List<Variable>> groups = new HashMap<>();

  /** In a wide kernel, offsets, direct values and their deviations are floatexp. */
  RecordLayout(SegmentedProgram program, boolean isWide) {
    this.isWide = isWide;
    Set<Variable> variables = new LinkedHashSet<>(List.of(Variable.POINT));
    program.segments().forEach(segment -> variables.addAll(segment.state()));
    for (Variable variable : program.discrete()) {
      discrete.add(PerturbationPass.offsetOf(variable));
      discrete.add(DirectEvaluation.valueOf(variable));
    }
    for (Variable variable : variables) {
      if (isWide && program.isSmooth(variable)) {
        List<Variable> deviations = program.deviationsOf(variable);
        addGroup(deviations.stream().map(DirectEvaluation::valueOf).toList());
        deviations.add(0, variable);
        addGroup(deviations.stream().map(PerturbationPass::offsetOf).toList());
      }
    }
  }

  private void addGroup(List<Variable> group) {
    group.forEach(member -> groups.put(member, group));
  }

  /**
   * The variables that share an exponent with this one, itself included. An offset and its
   * deviations go through the same linear maps, so the work on exponents is done once for all.
   */
  List<Variable> groupOf(Variable variable) {
    return groups.getOrDefault(variable, List.of(variable));
  }

  boolean isFloatExp(Variable variable) {
    return isWide
        && !discrete.contains(variable)
        && (PerturbationPass.isOffset(variable) || DirectEvaluation.isValue(variable));
  }

  FloatExpVec slots(Variable variable) {
    return slots(variable, "");
  }

  /** With a suffix, other slots of the same shape. */
  FloatExpVec slots(Variable variable, String suffix) {
    ComplexVec mantissa = lanes(variable, name -> Vec.slot(name + suffix));
    if (isFloatExp(variable)) {
      Vec exponent = Vec.slot(groupOf(variable).get(0).name() + ".exponent" + suffix);
      return new FloatExpVec(mantissa, exponent, FloatExpVec.SLOT_SLACK);
    }
    return PixelFields.RATIOS.contains(variable)
        ? new FloatExpVec(mantissa, Vec.ZERO, 0)
        : FloatExpVec.narrow(mantissa);
  }

  /** The uniform values that hold a variable which all pixels share. */
  static FloatExpVec uniform(Variable variable, boolean isFloatExp) {
    ComplexVec mantissa = lanes(variable, Vec::uniform);
    return isFloatExp
        ? new FloatExpVec(mantissa, Vec.uniform(variable.name() + ".exponent"), 1)
        : FloatExpVec.narrow(mantissa);
  }

  /** Gives a run's pixels a shared value. */
  static void share(
      ObjDoubleConsumer<Vec> uniforms,
      Variable variable,
      FloatExpComplex value,
      boolean isFloatExp) {
    FloatExpVec lanes = uniform(variable, true);
    FloatExpComplex parts = isFloatExp ? value : value.unscaled();
    uniforms.accept(lanes.mantissa().re(), parts.re());
    if (!lanes.mantissa().isReal()) {
      uniforms.accept(lanes.mantissa().im(), parts.im());
    }
    uniforms.accept(lanes.exponent(), parts.exponent());
  }

  static ComplexVec lanes(Variable variable, Function<String, Vec> lane) {
    Vec im = variable.type() == Type.COMPLEX ? lane.apply(variable.name() + ".im") : Vec.ZERO;
    return new ComplexVec(lane.apply(variable.name() + ".re"), im);
  }
}
