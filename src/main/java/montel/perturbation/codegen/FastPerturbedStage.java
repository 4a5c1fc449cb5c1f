package montel.perturbation.codegen;

import static montel.ir.Expr.ONE;
import static montel.ir.Expr.ZERO;
import static montel.perturbation.algebra.ErrorBound.SUSPECT;
import static montel.perturbation.algebra.PerturbationPass.offsetOf;
import static montel.perturbation.algebra.Terms.both;
import static montel.perturbation.algebra.Terms.size;
import static montel.perturbation.algebra.Terms.sum;
import static montel.perturbation.codegen.PerturbedStep.LANDED;
import static montel.perturbation.codegen.PixelFields.AGAIN;
import static montel.perturbation.codegen.PixelFields.NODE;
import static montel.perturbation.codegen.PixelFields.PASSES;
import static montel.perturbation.codegen.PixelFields.ROW;
import static montel.perturbation.codegen.SegmentCode.not;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import montel.ir.Expr;
import montel.ir.Variable;
import montel.ir.pass.Derivative;
import montel.kernel.simd.Stage;
import montel.perturbation.algebra.ErrorBound;
import montel.perturbation.algebra.PerturbationPass;
import montel.perturbation.codegen.TableLayout.Landmark;

/**
 * The quick way to follow the reference. While the offsets are within a row's reach, no decision
 * can differ from the reference's, so none is computed. And of the tangent it keeps only the size,
 * as a share of the offset, which a skip leaves alone.
 */
final class FastPerturbedStage {
  /** Each turn waits for two loads in a row, which so many vectors hide. */
  private static final int VECTORS = 3;

  private static final Variable SHARE = PixelFields.real("#share");

  /**
   * How often a pixel may still start on a run of turns, during which it is not watched for a
   * cycle.
   */
  private static final Variable CREDIT = PixelFields.real("#credit");

  private static final Expr FIRST_CREDIT = Expr.number(24);
  private static final Expr COST_OF_LEAVING = Expr.number(4);

  /** A skip's error is relative to the offset, so an offset of more pixels needs tighter skips. */
  private static final Expr MIN_SHARE = Expr.number(0x1p-14);

  private static final Expr MAX_SHARE = Expr.number(0x1p20);

  /** What 1 + |z| is taken to be. */
  private static final Expr USUAL_SIZE = Expr.number(3);

  private final SegmentCode code;
  private final PerturbedLoop stages;
  private final PerturbedStep moves;

  FastPerturbedStage(SegmentCode code, PerturbedLoop stages) {
    this.code = code;
    this.stages = stages;
    moves = new PerturbedStep(code);
  }

  /** Ends a stage's routes by sending its pixels into the loop. */
  void enterLoopFrom(Stage stage) {
    SlotUpdate start =
        code.sheet()
            .set(PASSES, ZERO)
            .set(ROW, code.landmark(Landmark.STRIDE))
            .set(NODE, code.landmark(Landmark.ROOT))
            .set(PixelFields.THRESHOLD, PixelFields.FIRST_THRESHOLD.read())
            .set(CREDIT, FIRST_CREDIT);
    if (code.table.jacobian.allowsSkips()) {
      stage.route(start.lane(admits()), stages.cruise(), start.set(admission()).update());
    }
    stage.otherwise(stages.walk(), CheckedPerturbedStage.start(code, start));
  }

  /** Whether a pixel that has its tangents may cruise. */
  Expr admits() {
    if (!code.table.jacobian.allowsSkips()) {
      return Expr.FALSE;
    }
    Expr isFair = MIN_SHARE.less(share()).and(share().less(MAX_SHARE));
    return ZERO.less(CREDIT.read()).and(SUSPECT.read().less(ONE)).and(isFair);
  }

  Map<Variable, Expr> admission() {
    return Map.of(SHARE, share());
  }

  private Expr share() {
    List<Variable> carried = code.smooth(code.leg.carried());
    return SegmentCode.size(carried, PerturbedStep::rate)
        .over(SegmentCode.size(carried, PerturbationPass::offsetOf));
  }

  void write() {
    if (!code.table.jacobian.allowsSkips()) {
      return;
    }
    Map<Variable, Expr> tangents = new LinkedHashMap<>();
    for (Variable variable : code.smooth(code.leg.state())) {
      tangents.put(PerturbedStep.rate(variable), offsetOf(variable).read().times(SHARE.read()));
    }
    Map<Variable, Expr> move = move();
    List<Variable> moved = new ArrayList<>(move.keySet());
    moved.remove(AGAIN);
    SlotUpdate turn =
        code.sheet()
            .set(moves.skip(code.plan.gauges(), PixelFields.RADIUS.read()))
            .save(moved)
            .set(move);
    SlotUpdate leaving =
        code.sheet().restore(moved).set(tangents).set(CREDIT, CREDIT.read().minus(COST_OF_LEAVING));
    stages
        .cruise()
        .step(turn.update())
        .whileAll(code.mask(AGAIN.read()), PerturbedLoop.MAX_STEPS)
        .interleave(VECTORS)
        .route(
            code.mask(AGAIN.read().and(ZERO.less(CREDIT.read()))),
            stages.cruise(),
            code.sheet().set(CREDIT, CREDIT.read().minus(ONE)).update())
        .route(
            leaving.lane(moves.isResolved()), stages.sprint(), FastDirectStage.start(code, leaving))
        .otherwise(stages.walk(), CheckedPerturbedStage.start(code, leaving));
  }

  private Map<Variable, Expr> move() {
    Expr homeward = moves.isNearerHome();
    Expr tangent = SHARE.read().times(homeward.select(moves.offset(), size(alongOffsets())));
    List<Expr> after = new ArrayList<>();
    code.smooth(code.leg.state())
        .forEach(variable -> after.add(code.offsets.held(code.leg.update(variable))));
    Expr share = tangent.over(homeward.select(size(moves.fromHome()), size(after)));
    Expr inReach = sum(moves.offset(), moves.offsetOfInvariants()).less(PixelFields.REACH.read());
    Expr calm =
        both(moves.isInStep(), inReach.and(not(code.perturbed.cancels()).or(homeward)))
            .and(code.allowsMoreThan(PASSES.read().plus(ONE)))
            .and(MIN_SHARE.less(share))
            .and(ErrorBound.FLOOR.read().less(tangent))
            .and(
                SHARE
                    .read()
                    .times(moves.offset())
                    .less(
                        PixelFields.THRESHOLD
                            .read()
                            .times(USUAL_SIZE)
                            .times(PixelFields.SQUEEZE.read())));
    Expr landed = LANDED.read();
    Map<Variable, Expr> changes =
        moves.passOrRebase(
            landed.and(not(homeward)), code.unguarded(code.perturbed), landed.and(homeward));
    changes.put(SHARE, landed.select(share, SHARE.read()));

    changes.put(AGAIN, calm.or(not(landed)));
    return changes;
  }

  /** The pass's derivative at the pixel, in the direction of its offsets. */
  private List<Expr> alongOffsets() {
    Map<Variable, Expr> direction = new HashMap<>();
    for (Variable variable : code.smooth(code.leg.carried())) {
      direction.put(offsetOf(variable), offsetOf(variable).read());
    }
    List<Expr> derivatives = new ArrayList<>();
    for (Variable variable : code.smooth(code.leg.state())) {
      derivatives.add(Derivative.along(code.offsets.held(code.leg.update(variable)), direction));
    }
    return derivatives;
  }
}
