package montel.deep.emit;

import static montel.deep.emit.Fields.DOUBTS;
import static montel.deep.formula.Offsets.offsetOf;
import static montel.ir.Expr.ZERO;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import montel.deep.formula.Leg;
import montel.deep.formula.Monitor;
import montel.deep.formula.Plan;
import montel.deep.formula.Reading;
import montel.deep.formula.Tangent;
import montel.deep.formula.Values;
import montel.ir.Expr;
import montel.ir.Node;
import montel.ir.Op;
import montel.ir.Type;
import montel.ir.Variable;
import montel.kernel.simd.Stage;

/** The stages of a leg that is no loop. */
final class Straight {

  private final LegCode code;
  private final Leg before;
  private final List<Variable> fromLoop = new ArrayList<>();
  private final List<Variable> others = new ArrayList<>();

  /** The leg before is a loop; for the first leg, one with no state. */
  Straight(LegCode code, Leg before) {
    this.code = code;
    this.before = before;
    for (Variable variable : code.leg.carried()) {
      if (!Plan.isGauge(variable) && !variable.equals(Leg.OUTCOME)) {
        (before.state().contains(variable) ? fromLoop : others).add(variable);
      }
    }
  }

  /** What the first leg does first: from a pixel's place to its offset. */
  Sheet begin() {
    Expr pixel = Variable.PIXEL.read();
    Sheet sheet = code.sheet().set(offsetOf(Variable.POINT), Fields.PLACE.read().times(pixel));
    for (Tangent tangent : code.plan.tangents()) {
      Expr length = tangent == Tangent.MONITOR ? pixel.times(Fields.FINEST.read()) : pixel;
      sheet.set(offsetOf(tangent.of(Variable.POINT)), tangent.direction().times(length));
    }
    return sheet.set(Monitor.SUSPECT, ZERO).set(Fields.PASSES, ZERO);
  }

  /** What any other leg does first. */
  Sheet resume() {
    return code.sheet().set(code.toOffsets(List.of(Leg.OUTCOME)));
  }

  /** Makes the leg's one pass as offsets from the reference. The routes onward are left to add. */
  void writePerturbed(Stage stage, Sheet sheet, Stage doubted) {
    Map<Variable, Expr> pass = code.guarded(code.perturbed);
    pass.put(DOUBTS, code.perturbed.doubt());
    stage.enter(sheet.set(pass).update()).route(code.mask(DOUBTS.read()), doubted, Map.of());
  }

  /** The last leg, as offsets. */
  void writePerturbedFinish(Stage stage, Sheet sheet, Stage doubted, Stage done) {
    sheet.set(code.toValues(fromLoop)).set(code.toValues(others));
    Map<Variable, Expr> pass = outputs(code.offsets, shading());
    pass.put(DOUBTS, code.perturbed.doubtOfOutputs());
    stage
        .enter(sheet.set(pass).update())
        .route(code.mask(DOUBTS.read()), doubted, Map.of())
        .otherwise(done, Map.of());
  }

  /** The last leg in plain doubles. Where those leave a doubt, offsets get their chance. */
  void writePlainFinish(Stage stage, Stage perturbed, Stage done) {
    Map<Variable, Expr> pass = outputs(code.values, code.values);
    pass.put(DOUBTS, code.plain.doubtOfOutputs());
    stage
        .enter(code.sheet().set(code.toValues(others)).set(pass).update())
        .route(code.mask(LegCode.not(DOUBTS.read())), done, Map.of());
    writeRejoin(stage, perturbed);
  }

  /** Takes a pixel that ended its loop in plain doubles back to the reference. */
  void writeRejoin(Stage stage, Stage perturbed) {
    stage.otherwise(perturbed, code.sheet().set(code.toOffsets(fromLoop)).update());
  }

  /** Offsets give a shade its decisions and norms; from its own logarithms on, doubles will do. */
  private Reading shading() {
    Values shading = new Values(code.table.traits, code.table.stored);
    Set<Expr> ofLoop = new HashSet<>(Node.postOrder(before.roots()));
    Set<Expr> rough = new HashSet<>();
    for (Expr node : Node.postOrder(List.of(code.leg.update(Variable.SHADE)))) {
      boolean isGauge = node.op() == Op.READ && Plan.isGauge(node.variable());
      boolean isOwnLog = node.op() == Op.LOG && !ofLoop.contains(node);
      if (isGauge || isOwnLog || node.args().stream().anyMatch(rough::contains)) {
        rough.add(node);
      } else if (node.type() == Type.TRUTH || node.op() == Op.NORM) {
        shading.assume(node, code.offsets.value(node));
      }
    }
    return shading;
  }

  private Map<Variable, Expr> outputs(Reading reading, Reading shading) {
    Map<Variable, Expr> outputs = new LinkedHashMap<>(code.leg.updates());
    outputs.replaceAll(
        (output, value) -> (output.equals(Variable.SHADE) ? shading : reading).value(value));
    return outputs;
  }
}
