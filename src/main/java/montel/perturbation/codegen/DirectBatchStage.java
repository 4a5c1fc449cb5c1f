package montel.perturbation.codegen;

import static montel.ir.Terms.atMost;
import static montel.ir.Terms.not;
import static montel.ir.Terms.size;
import static montel.perturbation.codegen.PixelFields.AGAIN;
import static montel.perturbation.codegen.PixelFields.BATCH_FROM;
import static montel.perturbation.codegen.PixelFields.MADE;

import java.util.Map;
import java.util.function.Function;
import montel.ir.Expr;
import montel.ir.Variable;
import montel.ir.bounds.CycleSearch;
import montel.ir.bounds.Evaluation;
import montel.kernel.simd.Vec;
import montel.perturbation.algebra.DirectEvaluation;

/** {@link Batch Batches} on plain values: the cheapest iterations that a pixel can make. */
final class DirectBatchStage {
  /** An orbit near a repelling cycle is far more than this share of a pixel from where it was. */
  static final Expr RETURN_IN_PIXELS = Expr.number(0x1p-4);

  /**
   * A batch that adds this many times the error of an iteration at the handoff has passed near a
   * critical point, where offsets would have done better.
   */
  private static final double MAX_LOSS = 128;

  private final LoopCode loop;
  private final SegmentCode code;
  private final Batch batch;

  DirectBatchStage(LoopCode loop) {
    this.loop = loop;
    code = loop.code;
    Evaluation doubles =
        new DirectEvaluation(
            code.table.dependence, code.table.stored, Batch.inDoubles(DirectEvaluation::valueOf));
    batch = new Batch(code, code.direct, doubles, 1);
  }

  /** Whether a pixel in direct form may come here. */
  Expr admits() {
    return batch.admits();
  }

  /** Completes the update of a pixel in direct form that comes here. */
  Map<Vec, Vec> enter(SlotUpdate update) {
    return batch
        .enter(update)
        .set(loop.search(batch.form).marksOf(loop.search(code.values)))
        .update();
  }

  void write() {
    SlotUpdate update =
        batch
            .run(Map.of(), code.narrowsTrap(batch.bound), LoopCode.errorAtHandoff(MAX_LOSS))
            .set(lookForReturn());
    update.set(AGAIN, AGAIN.read().and(not(CycleSearch.hasReturned())));

    // Single steps make the batch again, and find what happened in it.
    SlotUpdate leaving =
        batch.leave(update.undo()).set(loop.search(code.values).marksOf(loop.search(batch.form)));
    leaving.set(BATCH_FROM, MADE.read().plus(Expr.number(batch.length)));
    Vec again = code.mask(AGAIN.read());
    update
        .asStepOf(loop.directBatches)
        .enter(code.update().set(code.readAsValues(code.segment.invariants(), batch.form)).update())
        .whileAll(again, SegmentCode.MAX_STEPS)
        .interleave(batch.isScalar ? 3 : 2)
        .route(again, loop.directBatches, Map.of())
        .otherwise(loop.directSteps, leaving.update());
  }

  private Map<Variable, Expr> lookForReturn() {
    CycleSearch search = loop.search(batch.form);
    Function<Variable, Expr> position = variable -> batch.form.value(variable.read());
    Expr gap =
        size(code.segment.state(), variable -> search.gap(variable, position.apply(variable)));
    Expr isNear =
        batch
            .isBelow(gap, RETURN_IN_PIXELS)
            .and(atMost(gap, loop.returnTolerance().times(size(code.segment.state(), position))));
    return search.look(position, MADE.read(), loop.seeksCycles(), isNear);
  }
}
