package montel.perturbation.codegen;

import static montel.ir.Expr.FALSE;
import static montel.ir.Expr.ONE;
import static montel.ir.Expr.TRUE;
import static montel.ir.Expr.ZERO;
import static montel.ir.Terms.both;
import static montel.ir.Terms.either;
import static montel.ir.Terms.isZero;
import static montel.ir.Terms.larger;
import static montel.ir.Terms.not;
import static montel.ir.Terms.product;
import static montel.ir.Terms.quotient;
import static montel.ir.Terms.size;
import static montel.ir.Terms.smaller;
import static montel.ir.Terms.sum;
import static montel.perturbation.algebra.PerturbationPass.offsetOf;
import static montel.perturbation.codegen.PixelFields.BLA_ERROR;
import static montel.perturbation.codegen.PixelFields.INVARIANTS_IN_PIXELS;
import static montel.perturbation.codegen.PixelFields.MADE;
import static montel.perturbation.codegen.PixelFields.ROW;
import static montel.perturbation.codegen.PixelFields.real;
import static montel.perturbation.codegen.PixelFields.truth;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.UnaryOperator;
import montel.ir.Expr;
import montel.ir.Terms;
import montel.ir.Variable;
import montel.ir.bounds.ErrorBound;
import montel.ir.bounds.InteriorProof;
import montel.perturbation.algebra.Gradient;
import montel.perturbation.algebra.Jacobian;
import montel.perturbation.algebra.PerturbationPass;
import montel.perturbation.codegen.TableLayout.TableInput;
import montel.scene.Measure;
import org.jspecify.annotations.Nullable;

/**
 * Skips iterations by bilinear approximation, δ′ = A·δ + B·δc (Zhuoran; Heiland-Allen).
 *
 * <p>The step's relative error q is known from its curvatures. An offset of σ pixels is then moved
 * by q·σ pixels. A step may take an eighth of what is left of the pixel's tolerance, and its error
 * joins the bound like any other. These errors have unrelated phases, so they add as squares.
 */
public final class BlaStepCode {
  /** The largest q of any step. The curvatures rely on it to keep decisions from changing. */
  public static final double MAX_ERROR = 0x1p-14;

  /** The part of the tolerance that BLA may use. The rest is for rounding. */
  private static final Expr BUDGET = Expr.number(ErrorBound.TOLERANCE / 2);

  private static final Expr SHARE_OF_BUDGET = Expr.number(0.125);

  /** An error, in pixels, that a million iterations can make without using up the tolerance. */
  public static final double NEGLIGIBLE_ERROR = 0x1p-32;

  /** A pixel past its budget may still take steps that add this share of its error. */
  private static final Expr SHARE_OF_ERROR = Expr.number(0x1p-8);

  private static final Variable KEY = real("#key");
  private static final Variable LOG_CENTRE = real("#logCentre");
  private static final Variable IS_VALID = truth("#isValid");

  private final SegmentCode code;
  private final Jacobian jacobian;
  private final ErrorBound bound;
  private final List<Variable> state;
  private final List<Variable> invariants;
  private final @Nullable InteriorProof proof;

  /** With a proof, the step also serves suspect pixels, and takes the proof's ball along. */
  BlaStepCode(SegmentCode code, @Nullable InteriorProof proof) {
    this.code = code;
    this.proof = proof;
    jacobian = code.table.jacobian;
    bound = code.perturbed;
    state = code.transition.outputs();
    invariants = code.smooth(code.segment.invariants());
  }

  /**
   * Sets the relative error that the next step may have. It only guides the choice of step, so it
   * may be taken before the iteration that precedes the step, and need not wait for that.
   */
  void setTolerance(SlotUpdate update) {
    if (!jacobian.allowsBla()) {
      return;
    }
    Expr tangent = size(code.leading, bound::tangent);
    Expr error = size(code.leading, bound::error);
    update.set(
        INVARIANTS_IN_PIXELS, quotient(offsetOf(invariants), size(invariants, bound::tangent)));
    Expr allowedError =
        larger(
            SHARE_OF_BUDGET.times(BUDGET.times(tangent).minus(error)), SHARE_OF_ERROR.times(error));
    Expr offset = offsetOf(code.leading);
    Expr most = code.mayTrapChaos ? SegmentCode.MAX_NOISE_IN_TRAP : Expr.number(MAX_ERROR);
    if (!invariants.isEmpty()) {
      offset = larger(offset, INVARIANTS_IN_PIXELS.read().times(tangent));
      // This serves a pixel that has no tangent yet, for which the quotient below is no number.
      most = smaller(SHARE_OF_BUDGET.times(BUDGET).over(INVARIANTS_IN_PIXELS.read()), most);
    }
    update.set(PixelFields.BLA_TOLERANCE, smaller(allowedError.over(offset), most));
    update.set(PixelFields.BLA_STRICTNESS, ONE.over(PixelFields.BLA_TOLERANCE.read()));
  }

  /** Adds the step, after {@link #setTolerance}. */
  void addTo(SlotUpdate update) {
    if (!jacobian.allowsBla()) {
      return;
    }
    Expr reach = offsetOf(state);
    if (proof != null) {
      reach =
          reach
              .plus(size(code.leading, bound::error))
              .plus(InteriorProof.isUnderWay().select(size(state, proof::extent), ZERO));
    }
    update.setToLog2(KEY, reach.times(PixelFields.BLA_STRICTNESS.read()));
    Expr isListed = pickStep(update);
    update.set(
        BLA_ERROR,
        sum(
            reach.times(BlaLayout.CURVATURE.read()),
            product(offsetOf(invariants), BlaLayout.CURVATURE_OF_INVARIANTS.read())));
    // The menu has judged the offset. The invariants may add as much again.
    Expr isAccurate = BLA_ERROR.read().less(Terms.TWO.times(PixelFields.BLA_TOLERANCE.read()));
    Expr fits =
        both(code.allowsMoreThan(MADE.read().plus(BlaLayout.LENGTH.read())), hidesNoReturn(update));
    update.set(
        IS_VALID,
        both(both(isListed, isInStep()), fits).and(isAccurate).and(isReferenceAccurate()));
    Expr length = IS_VALID.read().select(BlaLayout.LENGTH.read(), ZERO);
    Map<Variable, Expr> changes = Terms.where(IS_VALID.read(), step());
    changes.put(MADE, MADE.read().plus(length));
    changes.put(ROW, ROW.read().plus(length.times(code.input(TableInput.STRIDE))));
    update.set(changes);
  }

  private Expr offsetOf(List<Variable> variables) {
    return size(variables, variable -> PerturbationPass.offsetOf(variable).read());
  }

  /** Points to the longest step whose limit the pixel is below. Returns whether there is one. */
  private Expr pickStep(SlotUpdate update) {
    update.set(BlaLayout.MENU, TableLayout.MENU.read());
    int stepBytes = code.table.bla.stepBytes();
    Expr step = BlaLayout.MENU.read().plus(Expr.number(Double.BYTES * BlaLayout.MENU_SIZE));
    for (int i = 1; i < BlaLayout.MENU_SIZE; i++) {
      step =
          step.plus(
              KEY.read().less(BlaLayout.limit(i).read()).select(Expr.number(stepBytes), ZERO));
    }
    update.set(BlaLayout.STEP, step);
    return KEY.read().less(BlaLayout.limit(0).read());
  }

  /** Whether the counters and flags are the reference's, so that its decisions are the pixel's. */
  private Expr isInStep() {
    List<Variable> discrete = code.segment.carried();
    discrete.removeAll(code.smooth(discrete));
    return isZero(offsetOf(discrete));
  }

  /**
   * A lap that measures a cycle must stop at every row that is as near home as its start, lest it
   * miss the first return. For a landmark it must see every row.
   */
  private Expr hidesNoReturn(SlotUpdate update) {
    Measure measure = code.program.cycleMeasure();
    if (proof == null || measure == Measure.COUNT) {
      return TRUE;
    }
    update.setToLog2(LOG_CENTRE, proof.sizeOfCentre().plus(proof.radius()));
    Expr isClear =
        measure == Measure.CYCLE
            ? FALSE
            : LOG_CENTRE.read().plus(ONE).less(BlaLayout.NEAREST.read());
    return either(not(InteriorProof.isUnderWay().and(isZero(CycleReading.PERIOD.read()))), isClear);
  }

  private Expr isReferenceAccurate() {
    Expr tangent = size(code.leading, variable -> image(variable, ErrorBound::tangentOf));
    return BlaLayout.NOISE.read().less(Expr.number(NEGLIGIBLE_ERROR).times(tangent));
  }

  private Map<Variable, Expr> step() {
    Map<Variable, Expr> changes = new LinkedHashMap<>();
    for (Variable variable : state) {
      changes.put(PerturbationPass.offsetOf(variable), image(variable, v -> v));
      changes.put(
          PerturbationPass.offsetOf(ErrorBound.tangentOf(variable)),
          image(variable, ErrorBound::tangentOf));
      for (Gradient gradient : code.program.gradients()) {
        changes.put(
            PerturbationPass.offsetOf(gradient.of(variable)), image(variable, gradient::of));
      }
      Expr carried = image(variable, ErrorBound::errorOf);
      Expr added = truncationError(variable);
      // √(a² + b²) ≤ a + b·b/(a + b), with no square to leave the range. Each part gets half.
      Expr share = added.over(added.plus(size(carried)));
      changes.put(
          PerturbationPass.offsetOf(ErrorBound.errorOf(variable)),
          ErrorBound.enlarged(carried, added.times(smaller(share, ONE)).times(Expr.number(0.5))));
    }
    if (proof != null) {
      changes.putAll(
          proof.advance(jacobian::apply, this::remainderOfBall, BlaLayout.LENGTH.read()));
    }
    return changes;
  }

  /** A·δ and B·δc may cancel, and then the tangent still shows the size of the second. */
  private Expr truncationError(Variable variable) {
    Expr ofInvariants =
        INVARIANTS_IN_PIXELS.read().times(size(image(variable, ErrorBound::tangentOf)));
    Expr offset = size(image(variable, v -> v));
    return BLA_ERROR.read().times(invariants.isEmpty() ? offset : larger(offset, ofInvariants));
  }

  /** The slope's relative error is twice that of the value. */
  private Expr remainderOfBall(Variable variable) {
    Expr linear = size(jacobian.apply(variable, Objects.requireNonNull(proof)::extent));
    return truncationError(variable).plus(Terms.TWO.times(BLA_ERROR.read()).times(linear));
  }

  private Expr image(Variable variable, UnaryOperator<Variable> deviation) {
    return jacobian.apply(variable, v -> PerturbationPass.offsetOf(deviation.apply(v)).read());
  }
}
