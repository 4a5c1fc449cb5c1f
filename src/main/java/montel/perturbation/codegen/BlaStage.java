package montel.perturbation.codegen;

import static montel.ir.Expr.ONE;
import static montel.ir.Expr.TRUE;
import static montel.ir.Expr.ZERO;
import static montel.ir.Terms.both;
import static montel.ir.Terms.not;
import static montel.ir.Terms.size;
import static montel.perturbation.codegen.PixelFields.AGAIN;
import static montel.perturbation.codegen.PixelFields.BATCH_FROM;
import static montel.perturbation.codegen.PixelFields.MADE;
import static montel.perturbation.codegen.PixelFields.truth;

import java.util.Map;
import montel.ir.Expr;
import montel.ir.Variable;
import montel.ir.bounds.CycleSearch;
import montel.ir.bounds.ErrorBound;
import montel.ir.bounds.Magnitude;
import montel.ir.bounds.RoundingError;
import montel.kernel.simd.Stage;

/**
 * {@link PerturbedStep Perturbed steps} in which nothing happens. It carries the whole error bound,
 * and keeps a pixel only while that is not suspect. Then the pixel's decisions are those of a point
 * within the tolerance, unless one is lost in its own rounding. A step that breaks a condition is
 * taken back.
 */
final class BlaStage {
  /**
   * An offset δ of σ pixels allows only BLA steps whose curvature is below about 2⁻¹⁴/(δ·σ). Once
   * δ·σ is this large beside 1 + |z|, those are a dozen iterations at best, and batches are
   * quicker.
   */
  private static final Expr FAR = Expr.number(0x1p-19);

  /** A pixel comes back from the batches at a value far enough below that for it to stay. */
  static final Expr NEAR_AGAIN = Expr.number(0x1p-24);

  /** A step has four dependent loads; interleaved vectors hide their latency. */
  private static final int VECTORS = 2;

  /** Rounding an offset of so many pixels is a negligible error. */
  private static final Expr MAX_WRAPPED_OFFSET =
      Expr.number(BlaStepCode.NEGLIGIBLE_ERROR / RoundingError.UNIT);

  private static final Variable IS_KEPT = truth("#isKept");

  private final LoopCode loop;
  private final SegmentCode code;
  private final PerturbedStep step;

  BlaStage(LoopCode loop) {
    this.loop = loop;
    code = loop.code;
    step = new PerturbedStep(loop);
  }

  /** Whether a pixel of the checked stage may come here. */
  static Expr admits(LoopCode loop) {
    return loop.code
        .isWithin(SegmentCode.TOLERANCE, loop.code.perturbed)
        .and(new PerturbedStep(loop).isAboveFloor(loop.code.perturbed::tangent));
  }

  void write(PerturbedBatchStage batches) {
    // A pixel here is above the floor, so its bound leaves that out.
    ErrorBound bound =
        new ErrorBound(code.transition, code.offsets, Magnitude.SIZE, update -> ZERO);
    Expr tangent = size(code.leading, bound::tangent);
    Expr wraps =
        loop.isPastEnd().and(step.distanceFromHome().less(MAX_WRAPPED_OFFSET.times(tangent)));
    Expr isFar =
        code.table.jacobian.allowsBla()
            ? FAR.times(step.scale()).times(tangent).less(step.offset().power(2))
            : TRUE;
    SlotUpdate update =
        code.update()
            .set(
                Map.of(
                    PerturbedStep.REBASES,
                    step.isNearerHome().or(wraps),
                    AGAIN,
                    not(isFar).or(MADE.read().less(BATCH_FROM.read()))));
    Map<Variable, Expr> rebase = step.rebase();
    rebase.putAll(step.lookForReturn());
    update.set(rebase);
    BlaStepCode skip = new BlaStepCode(code, null);
    skip.setTolerance(update);

    Expr goesOn =
        both(not(EndTest.mayEnd(code, bound)), code.allowsMoreThan(MADE.read().plus(ONE)));
    Expr isAccurate =
        ErrorBound.isWithin(
            SegmentCode.TOLERANCE, code.leading, bound::newError, bound::newTangent);
    Map<Variable, Expr> iteration = step.iterate(bound);
    iteration.put(
        IS_KEPT,
        step.isAboveFloor(bound::newTangent)
            .and(not(CycleSearch.hasReturned().or(loop.isPastEnd())))
            .and(both(goesOn, isAccurate)));
    update.set(iteration);

    skip.addTo(update);
    update.set(step.damp());
    update.set(AGAIN, AGAIN.read().and(IS_KEPT.read()));

    Stage stage = loop.bla;
    update
        .asStepOf(stage)
        .whileAll(code.mask(AGAIN.read()), SegmentCode.MAX_STEPS)
        .interleave(VECTORS)
        .route(code.mask(AGAIN.read()), stage, Map.of())
        .route(
            code.mask(IS_KEPT.read().and(batches.admits())),
            loop.perturbedBatches,
            batches.enter(code.update()))
        .otherwise(
            loop.checkedPerturbed,
            loop.checked(update.undoUnless(IS_KEPT.read()), code.perturbed).update());
  }
}
