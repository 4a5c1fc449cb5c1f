package montel.perturbation.codegen;

import static montel.ir.Expr.ONE;
import static montel.ir.Expr.ZERO;
import static montel.perturbation.algebra.DirectEvaluation.valueOf;
import static montel.perturbation.codegen.PixelFields.AGAIN;
import static montel.perturbation.codegen.PixelFields.PASSES;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import montel.ir.Expr;
import montel.ir.Node;
import montel.ir.Op;
import montel.ir.Variable;
import montel.ir.pass.Derivative;
import montel.kernel.simd.Stage;
import montel.kernel.simd.Vec;
import montel.perturbation.algebra.ErrorBound;
import montel.perturbation.algebra.PixelTangent;
import montel.perturbation.algebra.Segment;
import montel.perturbation.algebra.Terms;

/**
 * The quick way in plain doubles, for a pixel that is not suspect. It runs until a pass would end
 * the loop or lose digits, and takes that pass back.
 */
final class FastDirectStage {
  /** The passes at which a pixel stops sprinting, to end its loop or be watched for a cycle. */
  static final Variable HORIZON = PixelFields.real("#horizon");

  private static final int MAX_PASSES = 8;
  private static final int BATCH_OPERATIONS = 120;
  private static final Expr MIN_TANGENT = Expr.number(2 * ErrorBound.TANGENT_PER_UNIT);
  private static final Expr UNWATCHED_PASSES = Expr.number(2048);

  /** The tangent of a holomorphic map of one variable: its norm, in units of the least one. */
  private static final Variable STRETCH = PixelFields.real("#stretch");

  private final SegmentCode code;
  private final PerturbedLoop stages;

  FastDirectStage(SegmentCode code, PerturbedLoop stages) {
    this.code = code;
    this.stages = stages;
  }

  /** Takes a pixel off the reference. */
  static Map<Vec, Vec> start(SegmentCode code, SlotUpdate offsets) {
    offsets.set(code.toValues(code.leg.state()));
    return resume(code, offsets, PASSES.read().plus(UNWATCHED_PASSES));
  }

  /** Lets a pixel sprint until it has made so many passes, or to the end if no cycle is sought. */
  static Map<Vec, Vec> resume(SegmentCode code, SlotUpdate values, Expr passes) {
    Expr limit = Variable.ITERATIONS.read();
    Expr early = passes.less(limit).and(ZERO.less(PixelFields.CYCLE_GAP.read()));
    values.set(
        HORIZON, code.leg.kind() == Segment.Kind.LIMITED ? early.select(passes, limit) : passes);
    if (code.table.jacobian.isScalar()) {
      values.set(STRETCH, rate(code).read().over(MIN_TANGENT).apply(Op.NORM));
    }
    return values.update();
  }

  private static Variable variable(SegmentCode code) {
    return code.smooth(code.leg.state()).get(0);
  }

  private static Variable rate(SegmentCode code) {
    return valueOf(PixelTangent.MONITOR.of(variable(code)));
  }

  /**
   * A short formula runs in batches of passes first, and then singly through the eventful batch.
   */
  void write() {
    int operations = Node.postOrder(code.leg.roots()).size();
    writeBatches(stages.sprint(), Math.max(1, Math.min(MAX_PASSES, BATCH_OPERATIONS / operations)))
        .otherwise(stages.jog(), code.sheet().restore(changing()).update());
    SlotUpdate stopping = code.sheet().restore(changing());
    if (code.table.jacobian.isScalar()) {
      stopping.set(rate(code), Terms.re(STRETCH.read().apply(Op.SQRT)).times(MIN_TANGENT));
    }
    writeBatches(stages.jog(), 1)
        .otherwise(stages.stroll(), CheckedDirectStage.start(code, stopping));
  }

  private Stage writeBatches(Stage stage, int passes) {
    Map<Variable, Expr> pass = pass();
    SlotUpdate batch = code.sheet().save(changing());
    batch.set(PASSES, PASSES.read().plus(Expr.number(passes)));
    batch.set(AGAIN, PASSES.read().less(HORIZON.read()));
    for (int i = 0; i < passes; i++) {
      batch.set(pass);
    }
    return stage
        .enter(code.sheet().set(code.toValues(code.leg.invariants())).update())
        .step(batch.update())
        .whileAll(code.mask(AGAIN.read()), PerturbedLoop.MAX_STEPS)
        .route(code.mask(AGAIN.read()), stage, Map.of());
  }

  private Map<Variable, Expr> pass() {
    boolean isScalar = code.table.jacobian.isScalar();
    Map<Variable, Expr> pass = code.unguarded(code.plain);
    pass.putAll(
        isScalar ? Map.of(STRETCH, stretched()) : code.plain.tangents(PixelTangent.MONITOR));
    Expr lost = isScalar ? stretched().less(ONE.plus(update().apply(Op.NORM))) : code.plain.lost();
    Expr going = SegmentCode.not(code.values.value(code.leg.until()));
    pass.put(AGAIN, AGAIN.read().and(going).and(SegmentCode.not(lost)));
    return pass;
  }

  private List<Variable> changing() {
    List<Variable> variables = new ArrayList<>(pass().keySet());
    variables.remove(AGAIN);
    variables.add(PASSES);
    return variables;
  }

  /** The invariants' tangents are by now too small to count. */
  private Expr stretched() {
    return STRETCH.read().times(norm(Derivative.of(update(), valueOf(variable(code)))));
  }

  /** Factor by factor, since the pass has often computed their norms already. */
  private static Expr norm(Expr slope) {
    return slope.op() == Op.MUL && slope.arg(0).op() == Op.NUMBER
        ? slope.arg(0).power(2).times(slope.arg(1).apply(Op.NORM))
        : slope.apply(Op.NORM);
  }

  private Expr update() {
    return code.values.held(code.leg.update(variable(code)));
  }
}
