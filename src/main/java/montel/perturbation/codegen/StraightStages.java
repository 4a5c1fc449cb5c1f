package montel.perturbation.codegen;

import static montel.ir.Expr.ONE;
import static montel.ir.Expr.TRUE;
import static montel.ir.Expr.ZERO;
import static montel.ir.Terms.both;
import static montel.ir.Terms.either;
import static montel.ir.Terms.not;
import static montel.perturbation.algebra.PerturbationPass.offsetOf;
import static montel.perturbation.codegen.PixelFields.FINEST;
import static montel.perturbation.codegen.PixelFields.IS_GLITCH;
import static montel.perturbation.codegen.PixelFields.PLACE;
import static montel.perturbation.codegen.PixelFields.REMEDY;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import montel.ir.Expr;
import montel.ir.Node;
import montel.ir.Op;
import montel.ir.Type;
import montel.ir.Variable;
import montel.ir.bounds.ErrorBound;
import montel.ir.bounds.Evaluation;
import montel.ir.bounds.GlitchTest;
import montel.kernel.SampleRecord;
import montel.kernel.simd.ComplexVec;
import montel.kernel.simd.Stage;
import montel.kernel.simd.Vec;
import montel.perturbation.algebra.DirectEvaluation;
import montel.perturbation.algebra.Gradient;
import montel.perturbation.algebra.Segment;
import montel.perturbation.algebra.Segmenter;
import montel.scene.Measure;

/** The stages of a segment that is no loop. */
final class StraightStages {
  private final SegmentCode code;
  private final Segment before;
  private final Stage glitches;
  private final List<Variable> fromLoop = new ArrayList<>();
  private final List<Variable> others = new ArrayList<>();

  /** The segment before is a loop; for the first segment, one with no state. */
  StraightStages(SegmentCode code, Segment before, Stage glitches) {
    this.code = code;
    this.before = before;
    this.glitches = glitches;
    for (Variable variable : code.segment.carried()) {
      if (!Gradient.isGradient(variable) && !variable.equals(Segment.OUTCOME)) {
        (before.state().contains(variable) ? fromLoop : others).add(variable);
      }
    }
  }

  /** What the first segment does first: from a pixel's place to its offset. */
  SlotUpdate begin() {
    Expr pixel = Variable.PIXEL.read();
    Expr offset = PLACE.read().times(pixel);
    Map<Variable, Expr> start = new LinkedHashMap<>();
    start.put(offsetOf(Variable.POINT), offset);
    start.put(
        offsetOf(ErrorBound.tangentOf(Variable.POINT)),
        ErrorBound.GENERIC_DIRECTION.times(pixel.times(FINEST.read())));
    start.put(offsetOf(ErrorBound.errorOf(Variable.POINT)), SegmentCode.UNIT.times(offset));
    for (Gradient gradient : code.program.gradients()) {
      start.put(offsetOf(gradient.of(Variable.POINT)), gradient.direction().times(pixel));
    }
    return code.update().set(start).set(REMEDY, ZERO).set(GlitchTest.IS_UNSTABLE, ZERO);
  }

  /** What any other segment does first. */
  SlotUpdate resume() {
    return code.update().set(toOffsets(List.of(Segment.OUTCOME)));
  }

  /** Computes a segment that a loop follows. The route into the loop is left to add. */
  void writePerturbed(Stage stage, SlotUpdate update) {
    GlitchTest test = code.glitchTest(code.perturbed);
    Map<Variable, Expr> changes = code.advance(code.perturbed);
    changes.putAll(test.newErrors());
    changes.put(IS_GLITCH, either(test.isGlitch(), not(code.staysFinite(code.perturbed))));
    changes.put(REMEDY, code.remedy(code.perturbed, TRUE));
    stage
        .enter(update.set(changes).update())
        .route(code.mask(IS_GLITCH.read()), glitches, Map.of());
  }

  /** The last segment, as offsets. */
  void writePerturbedFinish(Stage stage, SlotUpdate update, Stage done) {
    update.set(code.toValues(fromLoop, code.values)).set(code.readAsValues(others, code.values));
    Map<Variable, Expr> changes = outputs(code.offsets, shadingByOffsets());
    changes.put(IS_GLITCH, isGlitch(code.perturbed));
    changes.put(REMEDY, code.remedy(code.perturbed, TRUE));
    stage
        .enter(update.set(changes).update())
        .route(code.mask(IS_GLITCH.read()), glitches, Map.of())
        .otherwise(done, sample());
  }

  /** The last segment, on direct values. Where those leave a doubt, offsets get their chance. */
  void writeDirectFinish(Stage stage, Stage perturbed, Stage done) {
    Map<Variable, Expr> changes = outputs(code.values, shading());
    changes.put(IS_GLITCH, both(isGlitch(code.direct), not(code.isBeyondRange(fromLoop))));
    stage
        .enter(code.update().set(code.readAsValues(others, code.values)).set(changes).update())
        .route(code.mask(not(IS_GLITCH.read())), done, sample());
    writeRejoin(stage, perturbed);
  }

  /** Takes a pixel that ended its loop in direct form back to the reference. */
  void writeRejoin(Stage stage, Stage perturbed) {
    stage.otherwise(perturbed, code.update().set(toOffsets(fromLoop)).update());
  }

  private Map<Variable, Expr> toOffsets(List<Variable> variables) {
    return code.toOffsets(variables, variable -> code.table.stored.of(variable.read()));
  }

  private Expr isGlitch(ErrorBound bound) {
    GlitchTest test = code.glitchTest(bound);
    return either(test.isGlitch(), test.isInaccurate(Variable.VALUE));
  }

  /** The loop has decided its own condition already, perhaps more finely than doubles would. */
  private DirectEvaluation shading() {
    DirectEvaluation shading =
        new DirectEvaluation(code.table.dependence, code.table.stored, DirectEvaluation::valueOf);
    if (before.kind() == Segment.Kind.LIMITED) {
      shading.assume(before.until(), ZERO.less(DirectEvaluation.valueOf(Segment.OUTCOME).read()));
    }
    return shading;
  }

  /** Offsets give a shade its decisions and norms. From its own logarithms on, doubles will do. */
  private Evaluation shadingByOffsets() {
    DirectEvaluation shading = shading();
    Set<Expr> ofLoop = new HashSet<>(Node.postOrder(before.roots()));
    Set<Expr> rough = new HashSet<>();
    for (Expr node : Node.postOrder(List.of(code.segment.update(Variable.SHADE)))) {
      boolean isGradient = node.op() == Op.READ && Gradient.isGradient(node.variable());
      boolean isOwnLog = node.op() == Op.LOG && !ofLoop.contains(node);
      if (isGradient || isOwnLog || node.args().stream().anyMatch(rough::contains)) {
        rough.add(node);
      } else if (node.type() == Type.TRUTH || node.op() == Op.NORM) {
        shading.assume(node, code.offsets.value(node));
      }
    }
    return shading;
  }

  private Map<Variable, Expr> outputs(Evaluation form, Evaluation shading) {
    Map<Variable, Expr> outputs = new LinkedHashMap<>(code.segment.updates());
    outputs.replaceAll(
        (output, value) -> (output.equals(Variable.SHADE) ? shading : form).value(value));
    if (code.program.cycleMeasure() != Measure.COUNT) {
      Expr isUnfinished = outputs.getOrDefault(Variable.COUNT, ONE).less(ONE);
      outputs.computeIfPresent(
          Variable.SHADE,
          (output, shade) -> isUnfinished.select(CycleReading.PERIOD.read(), shade));
      outputs.computeIfPresent(
          Variable.VALUE, (output, value) -> isUnfinished.select(CycleReading.VALUE.read(), value));
    }
    return outputs;
  }

  private static Map<Vec, Vec> sample() {
    return SampleRecord.update(
        output ->
            Segmenter.OUTPUTS.contains(output) ? PerturbedKernel.slots(output) : ComplexVec.ZERO);
  }
}
