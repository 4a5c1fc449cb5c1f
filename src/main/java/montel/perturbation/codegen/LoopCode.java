package montel.perturbation.codegen;

import static montel.ir.Expr.FALSE;
import static montel.ir.Expr.ONE;
import static montel.ir.Expr.TRUE;
import static montel.ir.Expr.ZERO;
import static montel.ir.Terms.atMost;
import static montel.ir.Terms.both;
import static montel.ir.Terms.isZero;
import static montel.ir.Terms.larger;
import static montel.ir.Terms.size;
import static montel.perturbation.codegen.PixelFields.CONVERTED_AT;
import static montel.perturbation.codegen.PixelFields.FIRST_HANDOFF;
import static montel.perturbation.codegen.PixelFields.HANDOFF;
import static montel.perturbation.codegen.PixelFields.HOLDS;
import static montel.perturbation.codegen.PixelFields.IS_INTERIOR;
import static montel.perturbation.codegen.PixelFields.MADE;
import static montel.perturbation.codegen.PixelFields.ROW;
import static montel.perturbation.codegen.PixelFields.SEEKS_CYCLES;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import montel.ir.Expr;
import montel.ir.Op;
import montel.ir.Terms;
import montel.ir.Variable;
import montel.ir.bounds.CycleSearch;
import montel.ir.bounds.ErrorBound;
import montel.ir.bounds.Evaluation;
import montel.ir.bounds.GlitchTest;
import montel.ir.bounds.InteriorProof;
import montel.ir.bounds.RoundingError;
import montel.kernel.simd.Stage;
import montel.kernel.simd.StageGraph;
import montel.kernel.simd.Vec;
import montel.perturbation.algebra.DirectEvaluation;
import montel.perturbation.algebra.Segment;
import montel.perturbation.codegen.TableLayout.TableInput;

/** The six stages of one loop, and the ways from one to another. */
final class LoopCode {
  /**
   * Each return to the reference makes the next handoff this much later, which bounds their number.
   */
  private static final Expr HANDOFF_DELAY = Expr.number(0x1p-4);

  /** By then a pixel is as far from the next as from zero, and no reference serves it better. */
  private static final Expr LAST_HANDOFF = ONE;

  /** With a later handoff, errors that much smaller are still no reason to leave plain values. */
  private static final Expr MIN_HANDOFF_FOR_ERRORS = Expr.number(0x1p28);

  final SegmentCode code;
  final Stage bla;
  final Stage perturbedBatches;
  final Stage checkedPerturbed;
  final Stage directBatches;
  final Stage directSteps;
  final Stage checkedDirect;

  /** Takes the pixels that end the loop in the row where the reference does. */
  final Stage perturbedExit;

  /** Takes all others, as direct values. */
  final Stage directExit;

  final Stage glitches;

  LoopCode(SegmentCode code, StageGraph graph, Stage glitches) {
    this.code = code;
    this.glitches = glitches;
    bla = graph.stage("BLA");
    perturbedBatches = graph.stage("perturbed batches");
    checkedPerturbed = graph.stage("checked perturbed");
    directBatches = graph.stage("direct batches");
    directSteps = graph.stage("direct steps");
    checkedDirect = graph.stage("checked direct");
    directExit = graph.stage("after loop, direct");
    perturbedExit = graph.stage("after loop, perturbed");
  }

  /** Writes the stages, and ends the routes of the stage before them. */
  void write(Stage before) {
    before.otherwise(
        bla,
        code.update()
            .set(MADE, ZERO)
            .set(ROW, ZERO)
            .set(PixelFields.BATCH_FROM, ZERO)
            .set(HANDOFF, FIRST_HANDOFF.read())
            .set(CONVERTED_AT, Expr.number(-1))
            .set(IS_INTERIOR, ZERO)
            .set(CycleReading.none())
            .set(GlitchTest.IS_UNSTABLE, ZERO)
            .set(search(code.offsets).start())
            .update());
    PerturbedBatchStage batches = new PerturbedBatchStage(this);
    DirectBatchStage directBatchStage = new DirectBatchStage(this);
    new BlaStage(this).write(batches);
    batches.write();
    new CheckedPerturbedStage(this).write();
    directBatchStage.write();
    DirectStepStage.write(this, directBatchStage);
    new CheckedDirectStage(this).write(directBatchStage);
  }

  /** Adds a route to the direct batches, for the perturbed pixels that plain doubles resolve. */
  void routeResolved(Stage from, SlotUpdate update) {
    DirectBatchStage batches = new DirectBatchStage(this);
    Vec isResolved = update.mask(new PerturbedStep(this).isResolved());
    update.set(code.toValues(code.segment.state(), code.values)).set(search(code.values).forget());
    from.route(isResolved.and(update.mask(batches.admits())), directBatches, batches.enter(update));
  }

  /**
   * A multiple of the error, in pixels, that an iteration in doubles adds just after the handoff.
   */
  static Expr errorAtHandoff(double factor) {
    return Expr.number(factor * RoundingError.UNIT)
        .times(larger(FIRST_HANDOFF.read(), MIN_HANDOFF_FOR_ERRORS));
  }

  CycleSearch search(Evaluation form) {
    return new CycleSearch(code.segment.state(), form::holder);
  }

  /** Whether this run looks for cycles in this loop. */
  Expr seeksCycles() {
    return code.program.canProveInterior(code.segment) ? ZERO.less(SEEKS_CYCLES.read()) : FALSE;
  }

  /**
   * The gap, beside the position, that counts as a return. Where the code after the loop reads the
   * state, the orbit must have converged nearly to the last bits.
   */
  Expr returnTolerance() {
    return Expr.number(code.segment.onlyEscapeMatters() ? 0x1p-12 : 0x1p-44);
  }

  /** What a checked stage starts with: no proof is under way. */
  SlotUpdate checked(SlotUpdate update, ErrorBound bound) {
    return update.set(new InteriorProof(bound).idle()).set(CheckedPerturbedStage.PROOF_HOME, ZERO);
  }

  /** Takes a perturbed pixel to the checked direct stage. */
  Map<Vec, Vec> toCheckedDirect(SlotUpdate update) {
    update.set(code.toValues(code.segment.state(), code.values)).set(search(code.values).forget());
    return checked(update, code.direct).set(PixelFields.BATCH_FROM, ZERO).update();
  }

  /** Takes a direct pixel back to a row of the reference, which has the given state. */
  Map<Vec, Vec> toReference(SlotUpdate update, Expr row, Function<Variable, Expr> state) {
    update.set(ROW, row).set(code.toOffsets(code.segment.state(), state));
    update.set(search(code.offsets).forget()).set(CONVERTED_AT, MADE.read());
    return checked(update, code.perturbed)
        .set(HANDOFF, larger(HANDOFF.read().times(HANDOFF_DELAY), LAST_HANDOFF))
        .update();
  }

  /** Starts a proof after a return, and makes the search wait in case it fails. */
  SlotUpdate startProof(SlotUpdate update, ErrorBound bound, Function<Variable, Expr> position) {
    CycleSearch search = search(bound.evaluation);
    List<Variable> smooth = code.transition.outputs();
    Expr gap = size(smooth, variable -> search.gap(variable, position.apply(variable)));
    return update
        .set(new InteriorProof(bound).start(position, gap, size(smooth, bound::error), MADE.read()))
        .set(search.postpone(MADE.read()))
        .set(new CycleReading(code, bound).start());
  }

  /** Starts a longer lap of the proof, with a larger ball. */
  SlotUpdate inflate(SlotUpdate update, ErrorBound bound, Function<Variable, Expr> position) {
    return update
        .set(new InteriorProof(bound).inflate(position))
        .set(new CycleReading(code, bound).start());
  }

  /** Counts as made all the iterations that a proof has shown to change nothing. */
  SlotUpdate finishProof(SlotUpdate update, ErrorBound bound, Function<Variable, Expr> position) {
    update.set(new CycleReading(code, bound).look(position, TRUE));
    Expr limit = code.limit();
    if (code.segment.onlyEscapeMatters()) {
      update.set(MADE, limit.minus(ONE));
    } else {
      update.set(
          MADE, InteriorProof.afterWholePeriods(MADE.read(), InteriorProof.LAP.read(), limit));
      for (Variable variable : code.transition.outputs()) {
        Expr error = ErrorBound.enlarged(bound.error(variable), new InteriorProof(bound).radius());
        update.set(bound.evaluation.holder(ErrorBound.errorOf(variable)), error);
      }
    }
    return update
        .set(IS_INTERIOR, ONE)
        .set(new InteriorProof(bound).idle())
        .set(search(bound.evaluation).postpone(limit));
  }

  /** Sets {@link Segment#OUTCOME} for a pixel whose next iteration is the last. */
  SlotUpdate exit(SlotUpdate update) {
    Expr isWithinLimit =
        code.program.limitFactor(code.segment) == 1
            ? TRUE
            : MADE.read().less(Variable.ITERATIONS.read());
    update.set(Terms.where(isZero(IS_INTERIOR.read()), CycleReading.none()));
    Expr outcome =
        both(HOLDS.read(), isWithinLimit)
            .select(MADE.read().plus(ONE), IS_INTERIOR.read().apply(Op.NEG));
    return update.set(DirectEvaluation.valueOf(Segment.OUTCOME), outcome);
  }

  Expr isPastEnd() {
    return atMost(code.input(TableInput.END), ROW.read());
  }
}
