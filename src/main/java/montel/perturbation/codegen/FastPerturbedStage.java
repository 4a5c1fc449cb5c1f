package montel.perturbation.codegen;

import static montel.ir.Expr.ONE;
import static montel.ir.Expr.ZERO;
import static montel.ir.Terms.both;
import static montel.ir.Terms.not;
import static montel.ir.Terms.size;
import static montel.perturbation.codegen.PixelFields.AGAIN;
import static montel.perturbation.codegen.PixelFields.MADE;

import java.util.Map;
import montel.ir.Expr;
import montel.ir.Variable;
import montel.ir.bounds.CycleSearch;
import montel.ir.bounds.ErrorBound;
import montel.ir.bounds.Magnitude;
import montel.ir.bounds.RoundingError;
import montel.kernel.simd.Vec;

/**
 * Perturbed steps in which nothing happens. It carries the whole error bound, and keeps a pixel
 * only while that is well within the tolerance. Then the pixel's decisions are those of a point
 * very near it, and none needs a test for ties. A step that breaks a condition is taken back.
 */
final class FastPerturbedStage {
  /** A step has four dependent loads; three interleaved vectors hide their latency. */
  private static final int VECTORS = 3;

  /** Rounding an offset of so many pixels is a negligible error. */
  private static final Expr MAX_WRAPPED_OFFSET =
      Expr.number(BlaStepCode.NEGLIGIBLE_ERROR / RoundingError.UNIT);

  private final LoopCode loop;
  private final SegmentCode code;
  private final PerturbedStep step;

  FastPerturbedStage(LoopCode loop) {
    this.loop = loop;
    code = loop.code;
    step = new PerturbedStep(loop);
  }

  /** Whether a pixel of the checked stage may come here. */
  static Expr admits(LoopCode loop) {
    return loop.code
        .isWithin(SegmentCode.MAX_FAST_ERROR, loop.code.perturbed)
        .and(new PerturbedStep(loop).isAboveFloor());
  }

  void write(FastDirectStage fastDirect) {
    // A pixel here is above the floor, so its bound leaves that out.
    ErrorBound bound =
        new ErrorBound(code.transition, code.offsets, Magnitude.SIZE, update -> ZERO);
    Expr tangent = size(code.leading, bound::tangent);
    Expr wraps =
        loop.isPastEnd().and(step.distanceFromHome().less(MAX_WRAPPED_OFFSET.times(tangent)));
    SlotUpdate update =
        code.update()
            .set(
                Map.of(
                    PerturbedStep.REBASES,
                    step.isNearerHome().or(wraps),
                    PerturbedStep.IS_RESOLVED,
                    step.isResolved(),
                    AGAIN,
                    step.isAboveFloor().and(not(step.isResolved()))));
    Map<Variable, Expr> rebase = step.rebase();
    rebase.putAll(step.lookForReturn());
    update.set(rebase);

    Expr goesOn =
        both(
            not(code.offsets.value(code.segment.until())),
            code.allowsMoreThan(MADE.read().plus(ONE)));
    Expr isAccurate =
        ErrorBound.isWithin(
            SegmentCode.MAX_FAST_ERROR, code.leading, bound::newError, bound::newTangent);
    Map<Variable, Expr> iteration = step.iterate(bound);
    iteration.put(
        AGAIN,
        AGAIN
            .read()
            .and(not(CycleSearch.hasReturned().or(loop.isPastEnd())))
            .and(both(goesOn, isAccurate)));
    new BlaStepCode(code, null).addTo(update.set(iteration));

    SlotUpdate direct = update.undo().set(code.toValues(code.segment.state(), code.values));
    Vec goesDirect = direct.mask(PerturbedStep.IS_RESOLVED.read().and(fastDirect.admits()));
    loop.fastPerturbed
        .step(update.undoableUpdate())
        .whileAll(code.mask(AGAIN.read()), SegmentCode.MAX_STEPS)
        .interleave(VECTORS)
        .route(code.mask(AGAIN.read()), loop.fastPerturbed, Map.of())
        .route(
            goesDirect,
            loop.fastDirect,
            fastDirect.enter(direct.set(loop.search(code.values).forget())))
        .otherwise(loop.checkedPerturbed, loop.checked(update.undo(), code.perturbed).update());
  }
}
