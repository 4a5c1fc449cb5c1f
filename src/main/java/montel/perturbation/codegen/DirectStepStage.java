package montel.perturbation.codegen;

import static montel.ir.Expr.ONE;
import static montel.ir.Terms.atMost;
import static montel.ir.Terms.both;
import static montel.ir.Terms.either;
import static montel.ir.Terms.isFinite;
import static montel.ir.Terms.not;
import static montel.ir.Terms.size;
import static montel.perturbation.codegen.PixelFields.AGAIN;
import static montel.perturbation.codegen.PixelFields.BATCH_FROM;
import static montel.perturbation.codegen.PixelFields.HOLDS;
import static montel.perturbation.codegen.PixelFields.MADE;
import static montel.perturbation.codegen.PixelFields.truth;

import java.util.Map;
import montel.ir.Expr;
import montel.ir.Variable;
import montel.ir.bounds.CycleSearch;
import montel.ir.bounds.ErrorBound;
import montel.kernel.simd.Stage;

/**
 * Single iterations on plain values, for a pixel that is not suspect. It makes a batch again that
 * was taken back, and serves values that are out of a batch's range. Most pixels end their loop
 * here; any other event goes to the {@link CheckedDirectStage}.
 */
final class DirectStepStage {
  private static final Variable IS_SOUND = truth("#isSound");
  private static final Variable IS_KEPT = truth("#isKept");

  private DirectStepStage() {}

  static void write(LoopCode loop, DirectBatchStage batches) {
    SegmentCode code = loop.code;
    ErrorBound bound = code.direct;
    Expr isEventful =
        either(
            either(CycleSearch.hasReturned(), code.glitchTest(bound).isLostInRounding()),
            CheckedDirectStage.mayGainAtHome(code));
    Expr isAccurate =
        ErrorBound.isWithin(SegmentCode.TOLERANCE, code.leading, bound::newError, bound::newTangent)
            .and(code.isWithin(SegmentCode.TOLERANCE, bound))
            .and(isFinite(size(code.leading, bound::newTangent)));
    Map<Variable, Expr> iteration = code.advance(bound);
    iteration.put(MADE, MADE.read().plus(ONE));
    iteration.put(HOLDS, code.values.value(code.segment.until()));
    iteration.put(IS_SOUND, isAccurate.and(code.staysInRange(bound)).and(not(isEventful)));

    SlotUpdate update =
        code.update()
            .set(CheckedDirectStage.lookForReturn(loop))
            .set(iteration)
            .set(code.damp(bound));
    update.set(
        IS_KEPT, both(IS_SOUND.read().and(not(HOLDS.read())), code.allowsMoreThan(MADE.read())));
    Expr resumesBatches = atMost(BATCH_FROM.read(), MADE.read()).and(batches.admits());
    update.set(AGAIN, IS_KEPT.read().and(not(resumesBatches)));

    Stage stage = loop.directSteps;
    update
        .asStepOf(stage)
        .enter(
            code.update().set(code.readAsValues(code.segment.invariants(), code.values)).update())
        .whileAll(code.mask(AGAIN.read()), SegmentCode.MAX_STEPS)
        .interleave(1)
        .route(code.mask(AGAIN.read()), stage, Map.of())
        .route(code.mask(IS_KEPT.read()), loop.directBatches, batches.enter(code.update()))
        .route(code.mask(IS_SOUND.read()), loop.directExit, loop.exit(update.undo()).update())
        .otherwise(loop.checkedDirect, loop.checked(update.undo(), bound).update());
  }
}
