package montel.perturbation.codegen;

import static montel.ir.Expr.FALSE;
import static montel.ir.Expr.ONE;
import static montel.ir.Expr.TRUE;
import static montel.ir.Terms.both;
import static montel.ir.Terms.either;
import static montel.ir.Terms.not;
import static montel.ir.Terms.size;
import static montel.perturbation.codegen.PixelFields.AGAIN;
import static montel.perturbation.codegen.PixelFields.BATCH_FROM;
import static montel.perturbation.codegen.PixelFields.HANDOFF;
import static montel.perturbation.codegen.PixelFields.MADE;
import static montel.perturbation.codegen.PixelFields.ROW;
import static montel.perturbation.codegen.PixelFields.truth;

import java.util.Map;
import montel.ir.Expr;
import montel.ir.Variable;
import montel.kernel.simd.Stage;
import montel.kernel.simd.Vec;
import montel.perturbation.algebra.PerturbationPass;
import montel.perturbation.codegen.TableLayout.TableInput;

/**
 * {@link Batch Batches} on offsets, for a pixel that is too far from the reference for BLA, and not
 * yet far enough from its neighbours for plain doubles. It does not rebase: a batch that needed
 * that loses digits, and is made again in the {@link BlaStage}.
 */
final class PerturbedBatchStage {
  /** An offset of a million pixels adds less than this, unless something has cancelled. */
  private static final Expr MAX_ADDED_ERROR = Expr.number(0x1p-24);

  /** An iteration on offsets is about twice the work of a plain one. */
  private static final int WEIGHT = 2;

  private static final Variable IS_KEPT = truth("#isKept");

  private final LoopCode loop;
  private final SegmentCode code;
  private final PerturbationPass doubles;
  private final Batch batch;

  PerturbedBatchStage(LoopCode loop) {
    this.loop = loop;
    code = loop.code;
    doubles =
        new PerturbationPass(
            code.segment,
            code.table.dependence,
            code.table.stored,
            Batch.inDoubles(PerturbationPass::offsetOf),
            true);
    batch = new Batch(code, code.perturbed, doubles, WEIGHT);
  }

  /** Whether a perturbed pixel may come here. */
  Expr admits() {
    return batch.admits().and(not(loop.isPastEnd()));
  }

  Map<Vec, Vec> enter(SlotUpdate update) {
    return batch.enter(update).update();
  }

  void write() {
    Expr nextRow = ROW.read().plus(code.input(TableInput.STRIDE));
    SlotUpdate update =
        batch.run(
            Map.of(ROW, nextRow), not(doubles.areSmall(code.segment.roots())), MAX_ADDED_ERROR);
    update.set(IS_KEPT, AGAIN.read().and(not(loop.isPastEnd())));
    Expr scale = ONE.plus(size(code.leading, variable -> batch.form.value(variable.read())));
    Expr offset = size(code.leading, variable -> batch.form.holder(variable).read());
    // A pass near a critical point can shrink the offset until BLA serves it again.
    Expr isNear =
        code.table.jacobian.allowsBla()
            ? batch.isBelow(offset.power(2), BlaStage.NEAR_AGAIN.times(scale))
            : FALSE;
    Expr isResolved =
        both(
            batch.isBelow(scale, HANDOFF.read()),
            code.mayTrapChaos ? scale.less(HANDOFF.read().times(offset)) : TRUE);
    update.set(AGAIN, IS_KEPT.read().and(not(either(isResolved, isNear))));

    Stage stage = loop.perturbedBatches;
    update
        .asStepOf(stage)
        .enter(
            code.update()
                .set(code.copy(code.segment.invariants(), code.offsets, batch.form))
                .update())
        .whileAll(code.mask(AGAIN.read()), SegmentCode.MAX_STEPS)
        .interleave(batch.isScalar ? 3 : 2)
        .route(code.mask(AGAIN.read()), stage, Map.of());
    SlotUpdate leaving = batch.leave(update.undoUnless(IS_KEPT.read()));
    leaving.set(BATCH_FROM, MADE.read().plus(Expr.number(batch.length)));
    Map<Vec, Vec> staysPerturbed = leaving.update();
    loop.routeResolved(stage, leaving);
    stage.otherwise(loop.bla, staysPerturbed);
  }
}
