package montel.perturbation.codegen;

import static montel.ir.Expr.FALSE;
import static montel.ir.Expr.ONE;
import static montel.ir.Expr.ZERO;
import static montel.ir.Terms.atMost;
import static montel.ir.Terms.either;
import static montel.ir.Terms.isZero;
import static montel.ir.Terms.not;
import static montel.ir.Terms.size;
import static montel.perturbation.algebra.PerturbationPass.offsetOf;
import static montel.perturbation.codegen.PixelFields.AGAIN;
import static montel.perturbation.codegen.PixelFields.CONVERTED_AT;
import static montel.perturbation.codegen.PixelFields.HOLDS;
import static montel.perturbation.codegen.PixelFields.IS_GLITCH;
import static montel.perturbation.codegen.PixelFields.MADE;
import static montel.perturbation.codegen.PixelFields.REMEDY;
import static montel.perturbation.codegen.PixelFields.ROW;
import static montel.perturbation.codegen.PixelFields.real;
import static montel.perturbation.codegen.PixelFields.truth;

import java.util.LinkedHashMap;
import java.util.Map;
import montel.ir.Expr;
import montel.ir.Terms;
import montel.ir.Variable;
import montel.ir.bounds.CycleSearch;
import montel.ir.bounds.ErrorBound;
import montel.ir.bounds.GlitchTest;
import montel.ir.bounds.InteriorProof;
import montel.kernel.simd.Stage;
import montel.kernel.simd.Vec;
import montel.perturbation.codegen.TableLayout.TableInput;

/**
 * Perturbed steps under the glitch test. It takes the suspect pixels, the proofs of cycles, the
 * last iteration, and the choice between the two forms. Such an event takes the step back, and a
 * route then deals with it.
 */
final class CheckedPerturbedStage {
  /** An offset of at least an eighth of the value is no finer than the value itself. */
  private static final Expr VALUE_PER_OFFSET = Expr.number(8);

  /** The home that a proof's positions are measured from. */
  static final Variable PROOF_HOME = real("#proofHome");

  private static final Variable IS_CUT_SHORT = truth("#isCutShort");
  private static final Variable RETURNS = truth("#returns");
  private static final Variable IS_PROVED = truth("#isProved");
  private static final Variable INFLATES = truth("#inflates");
  private static final Variable GOES_DIRECT = truth("#goesDirect");
  private static final Variable IS_UNEVENTFUL = truth("#isUneventful");

  private final LoopCode loop;
  private final SegmentCode code;
  private final ErrorBound bound;
  private final PerturbedStep step;
  private final InteriorProof proof;

  CheckedPerturbedStage(LoopCode loop) {
    this.loop = loop;
    code = loop.code;
    bound = code.perturbed;
    step = new PerturbedStep(loop);
    proof = new InteriorProof(bound);
  }

  void write() {
    SlotUpdate update = rebased(code.update());
    update.set(iteration());
    BlaStepCode skip = new BlaStepCode(code, proof);
    skip.setTolerance(update);
    skip.addTo(update);
    update.set(step.damp());
    Expr goesFast =
        BlaStage.admits(loop).and(not(step.isResolved())).and(not(InteriorProof.isUnderWay()));
    update.set(AGAIN, IS_UNEVENTFUL.read().and(not(goesFast)));

    Stage stage = loop.checkedPerturbed;
    update
        .asStepOf(stage)
        .whileAll(mask(AGAIN), SegmentCode.MAX_STEPS)
        .interleave(1)
        .route(mask(AGAIN), stage, Map.of())
        .route(mask(IS_UNEVENTFUL), loop.bla, Map.of());
    if (!loop.seeksCycles().equals(FALSE)) {
      SlotUpdate start = loop.startProof(rebased(update.undo()), bound, step::fromHome);
      stage
          .route(
              mask(IS_PROVED),
              stage,
              loop.finishProof(rebased(update.undo()), bound, step::fromHome).update())
          .route(
              mask(INFLATES),
              stage,
              loop.inflate(rebased(update.undo()), bound, step::fromHome).update())
          .route(mask(RETURNS), stage, start.set(PROOF_HOME, step.home()).update());
    }
    SlotUpdate direct = rebased(update.undo());
    direct.set(
        CONVERTED_AT, PerturbedStep.IS_RESOLVED.read().select(CONVERTED_AT.read(), MADE.read()));
    SlotUpdate exit = loop.exit(update.undo());
    Vec exitsWithReference = exit.mask(isZero(ROW.read().minus(code.input(TableInput.EXIT))));
    stage
        .route(mask(GOES_DIRECT), loop.checkedDirect, loop.toCheckedDirect(direct))
        .route(mask(IS_GLITCH), loop.glitches, Map.of())
        .route(exitsWithReference, loop.perturbedExit, exit.update())
        .otherwise(
            loop.directExit, exit.set(code.toValues(code.segment.state(), code.values)).update());
  }

  private Vec mask(Variable condition) {
    return code.mask(condition.read());
  }

  /** At the reference's end a pixel goes home, unless its plain value is the smaller number. */
  private SlotUpdate rebased(SlotUpdate update) {
    Expr distance = step.distanceFromHome();
    Expr wraps = loop.isPastEnd().and(atMost(distance, Terms.TWO.times(step.value())));
    update.set(PerturbedStep.REBASES, step.isNearerHome().or(wraps));

    Map<Variable, Expr> errors = new LinkedHashMap<>();
    for (Variable variable : code.transition.outputs()) {
      Expr rounding = bound.rounding(step.fromHome(variable));
      errors.put(
          offsetOf(ErrorBound.errorOf(variable)),
          ErrorBound.enlarged(bound.error(variable), rounding));
    }
    Map<Variable, Expr> changes = step.rebase();
    changes.putAll(Terms.where(PerturbedStep.REBASES.read(), errors));
    changes.putAll(step.lookForReturn());
    Expr losesDigits =
        SegmentCode.MAX_STEP_ERROR
            .times(size(code.leading, bound::tangent))
            .less(SegmentCode.UNIT.times(distance));
    Expr isCut = loop.isPastEnd().and(ZERO.less(code.input(TableInput.IS_CUT)));
    changes.put(IS_CUT_SHORT, isCut.and(losesDigits));
    changes.put(REMEDY, Remedy.MORE_ROWS.where(isCut.and(losesDigits), REMEDY.read()));
    return update.set(changes);
  }

  /** The iteration, and the events that forbid it. */
  private Map<Variable, Expr> iteration() {
    Expr isProving = InteriorProof.isUnderWay();
    Expr isComparable = isZero(step.home().minus(PROOF_HOME.read()));
    Expr isProved = isComparable.and(proof.succeeds(step::fromHome));
    Expr inflates = PerturbedStep.REBASES.read().and(isComparable).and(proof.isLapOver());
    Expr returns = CycleSearch.hasReturned().and(not(isProving));

    // Past a pole that the reference comes much nearer to, the offset cancels the reference.
    Expr prefersDirect =
        code.losesDigits(bound).and(step.value().less(VALUE_PER_OFFSET.times(step.offset())));
    Expr mayConvert = not(isProving).and(CONVERTED_AT.read().less(MADE.read()));
    Expr goesDirect = loop.isPastEnd().or(mayConvert.and(step.isResolved().or(prefersDirect)));

    GlitchTest test = code.glitchTest(bound);
    Expr isGlitch = either(test.isGlitch(), not(code.staysFinite(bound)));
    Expr holds = code.offsets.value(code.segment.until());
    Expr ends = either(holds, not(code.allowsMoreThan(MADE.read().plus(ONE))));

    Map<Variable, Expr> changes = step.iterate(bound);
    changes.putAll(test.newErrors());
    changes.putAll(proof.iterate());
    changes.putAll(new CycleReading(code, bound).look(step::fromHome, isComparable));
    changes.put(REMEDY, code.remedy(bound, test.isSuspect().or(IS_CUT_SHORT.read())));
    changes.put(IS_PROVED, isProved);
    changes.put(INFLATES, inflates);
    changes.put(RETURNS, returns);
    changes.put(PerturbedStep.IS_RESOLVED, step.isResolved().and(not(loop.isPastEnd())));
    changes.put(GOES_DIRECT, goesDirect);
    changes.put(IS_GLITCH, isGlitch);
    changes.put(HOLDS, holds);
    Expr cycleEvent = loop.seeksCycles().equals(FALSE) ? FALSE : isProved.or(inflates).or(returns);
    changes.put(IS_UNEVENTFUL, not(either(cycleEvent, goesDirect.or(isGlitch).or(ends))));
    return changes;
  }
}
