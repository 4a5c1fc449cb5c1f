package montel.perturbation.codegen;

import static montel.ir.Expr.ONE;
import static montel.ir.Expr.ZERO;
import static montel.perturbation.algebra.DirectEvaluation.valueOf;
import static montel.perturbation.algebra.ErrorBound.SUSPECT;
import static montel.perturbation.algebra.Terms.both;
import static montel.perturbation.codegen.PixelFields.AGAIN;
import static montel.perturbation.codegen.PixelFields.DOUBTS;
import static montel.perturbation.codegen.PixelFields.ENDS;
import static montel.perturbation.codegen.PixelFields.PASSES;
import static montel.perturbation.codegen.PixelFields.THRESHOLD;
import static montel.perturbation.codegen.SegmentCode.not;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import montel.ir.Expr;
import montel.ir.Variable;
import montel.kernel.simd.Stage;
import montel.kernel.simd.Vec;
import montel.perturbation.algebra.PixelTangent;
import montel.perturbation.algebra.Segment;
import montel.perturbation.algebra.Terms;
import montel.perturbation.codegen.TableLayout.Landmark;

/**
 * The careful way in plain doubles, under the monitor's eye. A pixel that is about to lose its
 * digits near home is rebased there instead.
 */
final class CheckedDirectStage {
  /** Each return to the reference raises the pixel's threshold, and that bounds their number. */
  private static final Expr RAISE = Expr.number(0x1p4);

  private static final Expr MAX_RAISED = Expr.number(0x1p400);

  /** A pixel is watched for a cycle from n passes to 1.25n, then sprints to three times that. */
  private static final Expr END_OF_WATCH = Expr.number(1.25);

  private static final Expr NEXT_WATCH = Expr.number(3);

  private static final Variable RETURNS = PixelFields.truth("#returns");

  private final SegmentCode code;
  private final PerturbedLoop stages;
  private final PerturbedCycleTest watch;

  CheckedDirectStage(SegmentCode code, PerturbedLoop stages) {
    this.code = code;
    this.stages = stages;
    watch = new PerturbedCycleTest(code, code.values);
  }

  static Map<Vec, Vec> start(SegmentCode code, SlotUpdate values) {
    return values
        .set(code.plain.afterRounding())
        .set(new PerturbedCycleTest(code, code.values).reset())
        .update();
  }

  void write(Stage next, Stage doubted) {
    Expr stops = RETURNS.read().or(ENDS.read()).or(DOUBTS.read()).or(watch.found()).or(maySprint());
    Expr horizon =
        isWatchOver().select(PASSES.read().times(NEXT_WATCH), FastDirectStage.HORIZON.read());
    SlotUpdate entry =
        code.sheet()
            .set(code.toValues(code.leg.invariants()))
            .set(PixelFields.ROW, code.landmark(Landmark.HOME));
    SlotUpdate home =
        code.sheet()
            .set(code.toOffsets(code.leg.state()))
            .set(PixelFields.NODE, ZERO)
            .set(THRESHOLD, THRESHOLD.read().times(RAISE));
    stages
        .stroll()
        .enter(entry.update())
        .step(code.sheet().set(pass()).set(AGAIN, not(stops)).update())
        .whileAll(code.mask(AGAIN.read()), PerturbedLoop.MAX_STEPS)
        .route(code.mask(AGAIN.read()), stages.stroll(), Map.of())
        .route(code.mask(RETURNS.read()), stages.walk(), CheckedPerturbedStage.start(code, home))
        .route(code.mask(DOUBTS.read()), doubted, Map.of())
        .route(code.mask(ENDS.read()), next, Map.of())
        .route(code.mask(watch.found()), stages.stroll(), code.sheet().set(watch.leap()).update())
        .otherwise(stages.sprint(), FastDirectStage.resume(code, code.sheet(), horizon));
  }

  private static Expr isWatchOver() {
    return FastDirectStage.HORIZON.read().times(END_OF_WATCH).less(PASSES.read());
  }

  private Expr maySprint() {
    List<Variable> smooth = code.smooth(code.leg.state());
    Expr tangent = SegmentCode.size(smooth, variable -> valueOf(PixelTangent.MONITOR.of(variable)));
    return SUSPECT
        .read()
        .less(ONE)
        .and(PASSES.read().plus(ONE).less(FastDirectStage.HORIZON.read()).or(isWatchOver()))
        .and(code.allowsMoreThan(PASSES.read().plus(ONE)))
        .and(THRESHOLD.read().times(RAISE).less(tangent));
  }

  private Map<Variable, Expr> pass() {
    List<Expr> position = new ArrayList<>();
    List<Expr> fromHome = new ArrayList<>();
    for (Variable variable : code.leg.state()) {
      position.add(valueOf(variable).read());
      fromHome.add(valueOf(variable).read().minus(code.table.stored.of(variable.read())));
    }
    Expr passes = PASSES.read().plus(ONE);
    Expr holds = code.values.value(code.leg.until());
    Expr ends = holds.or(not(code.allowsMoreThan(passes)));
    Expr returns =
        both(code.plain.lost(), SUSPECT.read().less(ONE))
            .and(Terms.size(fromHome).less(CheckedPerturbedStage.NEAR_HOME))
            .and(THRESHOLD.read().less(MAX_RAISED))
            .and(not(ends));
    Map<Variable, Expr> pass = code.guarded(code.plain);
    pass.put(PASSES, passes);
    Map<Variable, Expr> changes = SegmentCode.where(not(ends.or(returns)), pass);
    changes.putAll(watch.look(position, Expr.TRUE));
    changes.put(valueOf(Segment.OUTCOME), holds.select(passes, ZERO));
    changes.put(RETURNS, returns);
    changes.put(ENDS, ends);
    changes.put(DOUBTS, code.plain.doubt());
    return changes;
  }
}
