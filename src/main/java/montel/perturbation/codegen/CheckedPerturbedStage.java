package montel.perturbation.codegen;

import static montel.ir.Expr.ONE;
import static montel.ir.Expr.ZERO;
import static montel.perturbation.algebra.ErrorBound.SUSPECT;
import static montel.perturbation.algebra.Terms.both;
import static montel.perturbation.algebra.Terms.isFinite;
import static montel.perturbation.algebra.Terms.size;
import static montel.perturbation.codegen.PerturbedStep.LANDED;
import static montel.perturbation.codegen.PixelFields.AGAIN;
import static montel.perturbation.codegen.PixelFields.DOUBTS;
import static montel.perturbation.codegen.PixelFields.ENDS;
import static montel.perturbation.codegen.PixelFields.PASSES;
import static montel.perturbation.codegen.PixelFields.ROW;
import static montel.perturbation.codegen.SegmentCode.not;

import java.util.List;
import java.util.Map;
import montel.ir.Expr;
import montel.ir.Op;
import montel.ir.Variable;
import montel.kernel.simd.Stage;
import montel.kernel.simd.Vec;
import montel.perturbation.algebra.DirectEvaluation;
import montel.perturbation.algebra.ErrorBound;
import montel.perturbation.algebra.Segment;
import montel.perturbation.codegen.TableLayout.Landmark;

/** The careful way to follow the reference: every decision is made, under the monitor's eye. */
final class CheckedPerturbedStage {
  /** Within this distance of home, offsets from there keep more digits than plain values. */
  static final Expr NEAR_HOME = Expr.number(0.125);

  /** Out here, as after a pole, a reference that is also huge is the better guide. */
  private static final Expr FAR_FROM_HOME = Expr.number(0x1p20);

  /** A skip's error is relative to the offset; from this many pixels on, it must be tighter. */
  private static final Expr FARTHEST_SKIP = Expr.number(0x1p11);

  private static final Variable LEAVES = PixelFields.truth("#leaves");
  private static final Variable OVERFLOWS = PixelFields.truth("#overflows");
  private static final Variable PASSED = PixelFields.truth("#passed");

  private final SegmentCode code;
  private final PerturbedLoop stages;
  private final PerturbedStep moves;
  private final PerturbedCycleTest watch;

  CheckedPerturbedStage(SegmentCode code, PerturbedLoop stages) {
    this.code = code;
    this.stages = stages;
    moves = new PerturbedStep(code);
    watch = new PerturbedCycleTest(code, code.offsets);
  }

  static Map<Vec, Vec> start(SegmentCode code, SlotUpdate offsets) {
    return offsets.set(new PerturbedCycleTest(code, code.offsets).reset()).update();
  }

  /** A pixel whose loop ends where the reference's does goes on to the next leg as it is. */
  void write(Stage next, Stage doubted) {
    FastPerturbedStage cruise = new FastPerturbedStage(code, stages);
    Expr cruises = both(cruise.admits(), PASSED.read());
    Expr stops = LEAVES.read().or(ENDS.read()).or(DOUBTS.read()).or(OVERFLOWS.read());
    SlotUpdate turn =
        code.sheet()
            .set(moves.skip(code.plan.tangents(), radius()))
            .set(move())
            .set(AGAIN, not(stops.or(watch.found()).or(cruises)));
    Stage walk = stages.walk();
    walk.step(turn.update())
        .whileAll(code.mask(AGAIN.read()), PerturbedLoop.MAX_STEPS)
        .route(code.mask(AGAIN.read()), walk, Map.of())
        .route(code.mask(DOUBTS.read()), doubted, Map.of())
        .route(
            code.mask(watch.found().and(not(stops))),
            walk,
            code.sheet().set(watch.leap()).update());
    if (code.table.jacobian.allowsSkips()) {
      walk.route(
          code.mask(not(stops)), stages.cruise(), code.sheet().set(cruise.admission()).update());
    }
    if (!code.table.isWide()) {
      SlotUpdate starved = code.sheet().set(SUSPECT, Expr.number(ErrorBound.STARVED));
      walk.route(code.mask(OVERFLOWS.read()), doubted, starved.update());
    }
    Expr isLastRow = Expr.of(Op.LESS_EQUAL, code.landmark(Landmark.LAST), ROW.read());
    Expr trusted = SUSPECT.read().less(ONE);
    SlotUpdate plain =
        code.sheet().set(code.toValues(code.leg.state())).set(FastDirectStage.HORIZON, ZERO);
    walk.route(code.mask(ENDS.read().and(isLastRow).and(not(OVERFLOWS.read()))), next, Map.of())
        .route(
            code.mask(LEAVES.read().and(trusted).and(moves.isResolved())),
            stages.sprint(),
            FastDirectStage.start(code, code.sheet()))
        .otherwise(stages.stroll(), CheckedDirectStage.start(code, plain));
  }

  /** A skip vouches for its decisions, so it must hold wherever a suspect pixel may truly be. */
  private Expr radius() {
    Expr share = FARTHEST_SKIP.times(moves.tangent()).over(moves.offset());
    Expr error = ErrorBound.errorOfSuspect(moves.tangent());
    return PixelFields.RADIUS.read().times(share.less(ONE).select(share, ONE)).minus(error);
  }

  /** What a pixel that has landed does: it leaves the reference, is rebased, or makes a pass. */
  private Map<Variable, Expr> move() {
    Expr outlived = code.landmark(Landmark.LAST).less(ROW.read());
    Expr distance = size(moves.fromHome());
    Expr homeward =
        moves
            .isNearerHome()
            .and(distance.less(FAR_FROM_HOME))
            .or(outlived.and(distance.less(NEAR_HOME)));
    Expr leaves = LANDED.read().and(moves.isResolved().or(outlived.and(not(homeward))));
    Expr stays = LANDED.read().and(not(leaves));
    Expr tries = stays.and(not(homeward));
    Expr holds = code.offsets.value(code.leg.until());
    Expr ends = holds.or(not(code.allowsMoreThan(PASSES.read().plus(ONE))));
    Expr overflows = not(isFinite(size(List.copyOf(code.perturbed.values().values()))));
    Expr passes = tries.and(not(ends.or(overflows)));
    Map<Variable, Expr> changes =
        moves.passOrRebase(passes, code.guarded(code.perturbed), stays.and(homeward));
    changes.putAll(watch.look(moves.fromHome(), tries));
    changes.put(
        DirectEvaluation.valueOf(Segment.OUTCOME), holds.select(PASSES.read().plus(ONE), ZERO));
    changes.put(PASSED, passes);
    changes.put(LEAVES, leaves);
    changes.put(ENDS, tries.and(ends));
    changes.put(DOUBTS, both(code.perturbed.doubt(), tries));
    changes.put(OVERFLOWS, tries.and(overflows));
    return changes;
  }
}
