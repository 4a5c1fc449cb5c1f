package montel.perturbation.codegen;

import static montel.ir.Expr.ONE;
import static montel.ir.Expr.ZERO;
import static montel.ir.Terms.both;
import static montel.ir.Terms.either;
import static montel.ir.Terms.isFinite;
import static montel.ir.Terms.not;
import static montel.ir.Terms.product;
import static montel.ir.Terms.re;
import static montel.ir.Terms.size;
import static montel.ir.Terms.smaller;
import static montel.ir.Terms.sum;
import static montel.perturbation.codegen.PixelFields.AGAIN;
import static montel.perturbation.codegen.PixelFields.MADE;
import static montel.perturbation.codegen.PixelFields.real;

import java.util.Map;
import java.util.function.UnaryOperator;
import montel.ir.Expr;
import montel.ir.Node;
import montel.ir.Op;
import montel.ir.Variable;
import montel.ir.bounds.ErrorBound;
import montel.ir.bounds.Evaluation;
import montel.ir.bounds.Magnitude;
import montel.ir.bounds.RoundingError;
import montel.perturbation.algebra.SegmentedProgram;

/**
 * A few iterations in doubles with one test after them, in either form, for a pixel that is not
 * suspect. The error bound comes along, and the stage takes back a batch that ends the loop, loses
 * digits, or has a decision that is lost in its own rounding. So the pixel's decisions are those of
 * a point within the tolerance.
 *
 * <p>For a holomorphic map of one variable the bound needs only moduli. With a = |∂f/∂z|², b the
 * same for the parameter's tangent, and r an iteration's rounding, |t|² becomes a·|t|² + b and the
 * batch's squared error v becomes a·v + r². A batch of k iterations then adds at most √(k·v)/|t|
 * pixels. The tangent's phase is lost, which matters only while a·|t|² and b are alike, and then by
 * more than a small factor only on the thin curves where they cancel.
 */
final class Batch {
  static final int MAX_LENGTH = 8;

  /** About the operations of the formula in a batch: enough to hide the tests after it. */
  private static final int OPERATIONS = 120;

  /** Fourth powers of values and tangents within these bounds are still doubles. */
  private static final Expr LARGEST = Expr.number(1e60);

  private static final Expr SMALLEST = Expr.number(1e-60);

  private static final Variable TANGENT_NORM = real("#tangentNorm");
  private static final Variable SQUARED_ERROR = real("#squaredError");
  private static final Variable ERROR_IN_PIXELS = real("#errorInPixels");

  final Evaluation form;
  final int length;
  final boolean isScalar;

  private final SegmentCode code;
  private final ErrorBound outside;
  final ErrorBound bound;

  /**
   * @param outside the bound of the same form in the other stages, where it may be floatexp
   * @param form that form in doubles
   * @param weight how many times the work of the plain formula an iteration is
   */
  Batch(SegmentCode code, ErrorBound outside, Evaluation form, int weight) {
    this.code = code;
    this.outside = outside;
    this.form = form;
    bound = new ErrorBound(code.transition, form, Magnitude.SIZE, update -> ZERO);
    isScalar = code.transition.outputs().size() == 1 && code.transition.isHolomorphic();
    int operations =
        SegmentedProgram.cost(Node.postOrder(code.segment.roots()))
            * (isScalar ? weight : 2 * weight);
    length = Math.max(1, Math.min(MAX_LENGTH, OPERATIONS / operations));
  }

  /** The holder, in doubles, of what another variable holds. */
  static UnaryOperator<Variable> inDoubles(UnaryOperator<Variable> holder) {
    return variable -> holder.apply(variable).derived("#double");
  }

  /** Whether a pixel of another stage of this form may come here. */
  Expr admits() {
    Expr tangent = size(code.leading, outside::tangent);
    Expr value = size(code.transition.outputs(), v -> outside.evaluation.value(v.read()));
    return code.isWithin(SegmentCode.TOLERANCE, outside)
        .and(value.plus(tangent).less(LARGEST))
        .and(SMALLEST.less(tangent));
  }

  SlotUpdate enter(SlotUpdate update) {
    update.set(code.copy(code.segment.state(), outside.evaluation, form));
    if (isScalar) {
      update.set(TANGENT_NORM, bound.tangent(variable()).apply(Op.NORM));
      update.set(
          ERROR_IN_PIXELS, size(bound.error(variable())).over(size(bound.tangent(variable()))));
    }
    return update;
  }

  SlotUpdate leave(SlotUpdate update) {
    if (isScalar) {
      Expr tangent = sqrt(TANGENT_NORM.read());
      update.set(form.holder(ErrorBound.tangentOf(variable())), tangent);
      update.set(
          form.holder(ErrorBound.errorOf(variable())), tangent.times(ERROR_IN_PIXELS.read()));
    }
    return update.set(code.copy(code.segment.state(), form, outside.evaluation));
  }

  /**
   * The batch. It leaves AGAIN false if it must be taken back.
   *
   * @param alongside what else each iteration assigns
   * @param fails what else, in an iteration, makes the batch void
   * @param maxAdded the error, in pixels, past which a batch counts as losing digits
   */
  SlotUpdate run(Map<Variable, Expr> alongside, Expr fails, Expr maxAdded) {
    SlotUpdate update = code.narrowUpdate();
    update
        .set(MADE, MADE.read().plus(Expr.number(length)))
        .set(AGAIN, code.allowsMoreThan(MADE.read()));
    Map<Variable, Expr> iteration = isScalar ? scalarIteration() : code.advance(bound);
    iteration.putAll(alongside);
    Expr ends = EndTest.mayEnd(code, bound);
    iteration.put(AGAIN, both(AGAIN.read(), not(either(ends, fails))));
    update.set(SQUARED_ERROR, ZERO);
    for (int i = 0; i < length; i++) {
      update.set(iteration);
    }
    return update.set(isScalar ? scalarCheck(maxAdded) : check());
  }

  /** Whether a size is below so many of the pixel's tangents. */
  Expr isBelow(Expr size, Expr tangents) {
    return isScalar
        ? size.power(2).less(tangents.power(2).times(TANGENT_NORM.read()))
        : size.less(tangents.times(size(code.leading, bound::tangent)));
  }

  private Variable variable() {
    return code.transition.outputs().get(0);
  }

  private Map<Variable, Expr> scalarIteration() {
    Expr formula = code.segment.update(variable());
    Expr slope = norm(bound.linearPart(formula, v -> v.equals(variable()) ? ONE : ZERO));
    Expr driven = bound.linearPart(formula, v -> v.equals(variable()) ? ZERO : bound.tangent(v));
    Map<Variable, Expr> changes = code.advanceValues(bound);
    changes.put(TANGENT_NORM, sum(product(slope, TANGENT_NORM.read()), norm(driven)));
    Expr rounding = new RoundingError(Magnitude.NORM).of(form.held(formula));
    changes.put(SQUARED_ERROR, product(slope, SQUARED_ERROR.read()).plus(rounding));
    return changes;
  }

  /** Factor by factor, since the iteration has often computed their norms already. */
  private static Expr norm(Expr value) {
    return switch (value.op()) {
      case NUMBER -> product(value, value);
      case MUL -> norm(value.arg(0)).times(norm(value.arg(1)));
      case POWER -> norm(value.arg(0)).power(2);
      default -> value.apply(Op.NORM);
    };
  }

  private Map<Variable, Expr> scalarCheck(Expr maxAdded) {
    Expr added =
        Expr.number(RoundingError.UNIT * Math.sqrt(length))
            .times(sqrt(SQUARED_ERROR.read().over(TANGENT_NORM.read())));
    Expr error = ERROR_IN_PIXELS.read().plus(added);
    Expr isAccurate = added.less(maxAdded).and(error.less(SegmentCode.TOLERANCE));
    return Map.of(
        ERROR_IN_PIXELS, error,
        TANGENT_NORM, smaller(TANGENT_NORM.read(), LARGEST),
        AGAIN, AGAIN.read().and(isAccurate).and(SMALLEST.power(2).less(TANGENT_NORM.read())));
  }

  private Map<Variable, Expr> check() {
    Map<Variable, Expr> changes = code.damp(bound);
    Expr tangent = size(code.leading, bound::tangent);
    Expr isInRange = SMALLEST.less(tangent).and(isFinite(tangent));
    changes.put(
        AGAIN, AGAIN.read().and(code.isWithin(SegmentCode.TOLERANCE, bound)).and(isInRange));
    return changes;
  }

  private static Expr sqrt(Expr real) {
    return re(real.apply(Op.ABS).apply(Op.SQRT));
  }
}
