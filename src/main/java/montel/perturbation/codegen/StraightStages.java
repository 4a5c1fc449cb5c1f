package montel.perturbation.codegen;

import static montel.ir.Expr.ZERO;
import static montel.perturbation.algebra.PerturbationPass.offsetOf;
import static montel.perturbation.codegen.PixelFields.DOUBTS;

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
import montel.kernel.SampleRecord;
import montel.kernel.simd.Stage;
import montel.perturbation.algebra.DirectEvaluation;
import montel.perturbation.algebra.ErrorBound;
import montel.perturbation.algebra.Evaluation;
import montel.perturbation.algebra.PixelTangent;
import montel.perturbation.algebra.Segment;
import montel.perturbation.algebra.SegmentedProgram;

/** The stages of a leg that is no loop. */
final class StraightStages {

  private final SegmentCode code;
  private final Segment before;
  private final List<Variable> fromLoop = new ArrayList<>();
  private final List<Variable> others = new ArrayList<>();

  /** The leg before is a loop; for the first leg, one with no state. */
  StraightStages(SegmentCode code, Segment before) {
    this.code = code;
    this.before = before;
    for (Variable variable : code.leg.carried()) {
      if (!SegmentedProgram.isGauge(variable) && !variable.equals(Segment.OUTCOME)) {
        (before.state().contains(variable) ? fromLoop : others).add(variable);
      }
    }
  }

  /** What the first leg does first: from a pixel's place to its offset. */
  SlotUpdate begin() {
    Expr pixel = Variable.PIXEL.read();
    SlotUpdate sheet =
        code.sheet().set(offsetOf(Variable.POINT), PixelFields.PLACE.read().times(pixel));
    for (PixelTangent tangent : code.plan.tangents()) {
      Expr length =
          tangent == PixelTangent.MONITOR ? pixel.times(PixelFields.FINEST.read()) : pixel;
      sheet.set(offsetOf(tangent.of(Variable.POINT)), tangent.direction().times(length));
    }
    return sheet.set(ErrorBound.SUSPECT, ZERO).set(PixelFields.PASSES, ZERO);
  }

  /** What any other leg does first. */
  SlotUpdate resume() {
    return code.sheet().set(code.toOffsets(List.of(Segment.OUTCOME)));
  }

  /** Makes the leg's one pass as offsets from the reference. The routes onward are left to add. */
  void writePerturbed(Stage stage, SlotUpdate sheet, Stage doubted) {
    Map<Variable, Expr> pass = code.guarded(code.perturbed);
    pass.put(DOUBTS, code.perturbed.doubt());
    stage.enter(sheet.set(pass).update()).route(code.mask(DOUBTS.read()), doubted, Map.of());
  }

  /** The last leg, as offsets. */
  void writePerturbedFinish(Stage stage, SlotUpdate sheet, Stage doubted, Stage done) {
    sheet.set(code.toValues(fromLoop)).set(code.toValues(others));
    Map<Variable, Expr> pass = outputs(code.offsets, shading());
    pass.put(DOUBTS, code.perturbed.doubtOfOutputs());
    stage
        .enter(sheet.set(pass).update())
        .route(code.mask(DOUBTS.read()), doubted, Map.of())
        .otherwise(done, SampleRecord.update(PerturbedKernel::slot));
  }

  /** The last leg in plain doubles. Where those leave a doubt, offsets get their chance. */
  void writePlainFinish(Stage stage, Stage perturbed, Stage done) {
    Map<Variable, Expr> pass = outputs(code.values, code.values);
    pass.put(DOUBTS, code.plain.doubtOfOutputs());
    stage
        .enter(code.sheet().set(code.toValues(others)).set(pass).update())
        .route(
            code.mask(SegmentCode.not(DOUBTS.read())),
            done,
            SampleRecord.update(PerturbedKernel::slot));
    writeRejoin(stage, perturbed);
  }

  /** Takes a pixel that ended its loop in plain doubles back to the reference. */
  void writeRejoin(Stage stage, Stage perturbed) {
    stage.otherwise(perturbed, code.sheet().set(code.toOffsets(fromLoop)).update());
  }

  /** Offsets give a shade its decisions and norms; from its own logarithms on, doubles will do. */
  private Evaluation shading() {
    DirectEvaluation shading = new DirectEvaluation(code.table.traits, code.table.stored);
    Set<Expr> ofLoop = new HashSet<>(Node.postOrder(before.roots()));
    Set<Expr> rough = new HashSet<>();
    for (Expr node : Node.postOrder(List.of(code.leg.update(Variable.SHADE)))) {
      boolean isGauge = node.op() == Op.READ && SegmentedProgram.isGauge(node.variable());
      boolean isOwnLog = node.op() == Op.LOG && !ofLoop.contains(node);
      if (isGauge || isOwnLog || node.args().stream().anyMatch(rough::contains)) {
        rough.add(node);
      } else if (node.type() == Type.TRUTH || node.op() == Op.NORM) {
        shading.assume(node, code.offsets.value(node));
      }
    }
    return shading;
  }

  private Map<Variable, Expr> outputs(Evaluation reading, Evaluation shading) {
    Map<Variable, Expr> outputs = new LinkedHashMap<>(code.leg.updates());
    outputs.replaceAll(
        (output, value) -> (output.equals(Variable.SHADE) ? shading : reading).value(value));
    return outputs;
  }
}
