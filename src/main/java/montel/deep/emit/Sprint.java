package montel.deep.emit;

import static montel.deep.emit.Fields.AGAIN;
import static montel.deep.emit.Fields.PASSES;
import static montel.deep.formula.Values.valueOf;
import static montel.ir.Expr.ONE;
import static montel.ir.Expr.ZERO;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import montel.deep.formula.Leg;
import montel.deep.formula.Monitor;
import montel.deep.formula.Tangent;
import montel.deep.formula.Terms;
import montel.ir.Derivative;
import montel.ir.Expr;
import montel.ir.Node;
import montel.ir.Op;
import montel.ir.Variable;
import montel.kernel.simd.Stage;
import montel.kernel.simd.Vec;

/**
 * The quick way in plain doubles, for a pixel that is not suspect. It runs until a pass would end
 * the loop or lose digits, and takes that pass back.
 */
final class Sprint {
  /** The passes at which a pixel stops sprinting, to end its loop or be watched for a cycle. */
  static final Variable HORIZON = Fields.real("#horizon");

  private static final int MOST_PASSES = 8;
  private static final int BATCH_OPERATIONS = 120;
  private static final Expr LEAST_TANGENT = Expr.number(2 * Monitor.TANGENT_PER_UNIT);
  private static final Expr UNWATCHED_PASSES = Expr.number(2048);

  /** The tangent of a holomorphic map of one variable: its norm, in units of the least one. */
  private static final Variable STRETCH = Fields.real("#stretch");

  private final LegCode code;
  private final LoopStages stages;

  Sprint(LegCode code, LoopStages stages) {
    this.code = code;
    this.stages = stages;
  }

  /** Takes a pixel off the reference. */
  static Map<Vec, Vec> start(LegCode code, Sheet offsets) {
    offsets.set(code.toValues(code.leg.state()));
    return resume(code, offsets, PASSES.read().plus(UNWATCHED_PASSES));
  }

  /** Lets a pixel sprint until it has made so many passes, or to the end if no cycle is sought. */
  static Map<Vec, Vec> resume(LegCode code, Sheet values, Expr passes) {
    Expr limit = Variable.ITERATIONS.read();
    Expr early = passes.less(limit).and(ZERO.less(Fields.CYCLE_GAP.read()));
    values.set(HORIZON, code.leg.kind() == Leg.Kind.LIMITED ? early.select(passes, limit) : passes);
    if (code.table.jacobian.isScalar()) {
      values.set(STRETCH, rate(code).read().over(LEAST_TANGENT).apply(Op.NORM));
    }
    return values.update();
  }

  private static Variable variable(LegCode code) {
    return code.smooth(code.leg.state()).get(0);
  }

  private static Variable rate(LegCode code) {
    return valueOf(Tangent.MONITOR.of(variable(code)));
  }

  /**
   * A short formula runs in batches of passes first, and then singly through the eventful batch.
   */
  void write() {
    int operations = Node.postOrder(code.leg.roots()).size();
    writeBatches(stages.sprint(), Math.max(1, Math.min(MOST_PASSES, BATCH_OPERATIONS / operations)))
        .otherwise(stages.jog(), code.sheet().restore(changing()).update());
    Sheet stopping = code.sheet().restore(changing());
    if (code.table.jacobian.isScalar()) {
      stopping.set(rate(code), Terms.re(STRETCH.read().apply(Op.SQRT)).times(LEAST_TANGENT));
    }
    writeBatches(stages.jog(), 1).otherwise(stages.stroll(), Stroll.start(code, stopping));
  }

  private Stage writeBatches(Stage stage, int passes) {
    Map<Variable, Expr> pass = pass();
    Sheet batch = code.sheet().save(changing());
    batch.set(PASSES, PASSES.read().plus(Expr.number(passes)));
    batch.set(AGAIN, PASSES.read().less(HORIZON.read()));
    for (int i = 0; i < passes; i++) {
      batch.set(pass);
    }
    return stage
        .enter(code.sheet().set(code.toValues(code.leg.invariants())).update())
        .step(batch.update())
        .whileAll(code.mask(AGAIN.read()), LoopStages.MOST_STEPS)
        .route(code.mask(AGAIN.read()), stage, Map.of());
  }

  private Map<Variable, Expr> pass() {
    boolean isScalar = code.table.jacobian.isScalar();
    Map<Variable, Expr> pass = code.unguarded(code.plain);
    pass.putAll(isScalar ? Map.of(STRETCH, stretched()) : code.plain.tangents(Tangent.MONITOR));
    Expr lost = isScalar ? stretched().less(ONE.plus(update().apply(Op.NORM))) : code.plain.lost();
    Expr going = LegCode.not(code.values.value(code.leg.until()));
    pass.put(AGAIN, AGAIN.read().and(going).and(LegCode.not(lost)));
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
