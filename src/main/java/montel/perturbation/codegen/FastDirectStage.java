package montel.perturbation.codegen;

import static montel.ir.Expr.ONE;
import static montel.ir.Expr.ZERO;
import static montel.ir.Terms.atMost;
import static montel.ir.Terms.both;
import static montel.ir.Terms.isFinite;
import static montel.ir.Terms.not;
import static montel.ir.Terms.product;
import static montel.ir.Terms.re;
import static montel.ir.Terms.size;
import static montel.ir.Terms.smaller;
import static montel.perturbation.codegen.PixelFields.AGAIN;
import static montel.perturbation.codegen.PixelFields.MADE;
import static montel.perturbation.codegen.PixelFields.real;

import java.util.Map;
import java.util.function.Function;
import montel.ir.Expr;
import montel.ir.Node;
import montel.ir.Op;
import montel.ir.Variable;
import montel.ir.bounds.CycleSearch;
import montel.ir.bounds.ErrorBound;
import montel.ir.bounds.Magnitude;
import montel.ir.bounds.RoundingError;
import montel.ir.pass.Derivative;
import montel.kernel.simd.Vec;
import montel.perturbation.algebra.DirectEvaluation;
import montel.perturbation.algebra.SegmentedProgram;

/**
 * Batches of iterations in plain doubles, for a pixel that is not suspect. It is sound for the same
 * reason as {@link FastPerturbedStage}: the error bound comes along, and a batch that ends the loop
 * or loses digits is taken back.
 *
 * <p>For a holomorphic map of one variable the bound needs only moduli. With a = |f′(z)|² and r an
 * iteration's rounding, |t|² becomes a·|t|² and the batch's squared error v becomes a·v + r². A
 * batch of k iterations then adds at most √(k·v)/|t| pixels. The parameter's tangent is left out,
 * since the state's has outgrown it by the time that a pixel comes here.
 */
final class FastDirectStage {
  private static final int MAX_BATCH = 8;

  /** About the operations of the formula in a batch: enough to hide the tests after it. */
  private static final int BATCH_OPERATIONS = 120;

  /** Fourth powers of values and tangents within these bounds are still doubles. */
  private static final Expr LARGEST = Expr.number(1e60);

  private static final Expr SMALLEST = Expr.number(1e-60);

  /** An orbit near a repelling cycle is far more than this share of a pixel from where it was. */
  static final Expr RETURN_IN_PIXELS = Expr.number(0x1p-4);

  private static final Variable TANGENT_NORM = real("#tangentNorm");
  private static final Variable SQUARED_ERROR = real("#squaredError");
  private static final Variable ERROR_IN_PIXELS = real("#errorInPixels");

  private final LoopCode loop;
  private final SegmentCode code;
  private final DirectEvaluation doubles;
  private final ErrorBound bound;
  private final boolean isScalar;
  private final int batch;

  FastDirectStage(LoopCode loop) {
    this.loop = loop;
    code = loop.code;
    doubles =
        new DirectEvaluation(code.table.dependence, code.table.stored, v -> v.derived("#double"));
    bound = new ErrorBound(code.transition, doubles, Magnitude.SIZE, update -> ZERO);
    isScalar = code.transition.outputs().size() == 1 && code.transition.isHolomorphic();
    int operations =
        SegmentedProgram.cost(Node.postOrder(code.segment.roots())) * (isScalar ? 1 : 2);
    batch = Math.max(1, Math.min(MAX_BATCH, BATCH_OPERATIONS / operations));
  }

  /** Whether a pixel in direct form may come here. */
  Expr admits() {
    Expr tangent = size(code.leading, code.direct::tangent);
    Expr value = size(code.transition.outputs(), v -> code.values.value(v.read()));
    return code.isWithin(SegmentCode.MAX_FAST_ERROR, code.direct)
        .and(value.plus(tangent).less(LARGEST))
        .and(SMALLEST.less(tangent));
  }

  /** Completes the update of a pixel in direct form that comes here. */
  Map<Vec, Vec> enter(SlotUpdate update) {
    update.set(code.copy(code.segment.state(), code.values, doubles));
    update.set(loop.search(doubles).marksOf(loop.search(code.values)));
    if (isScalar) {
      update.set(TANGENT_NORM, bound.tangent(variable()).apply(Op.NORM));
      update.set(
          ERROR_IN_PIXELS, size(bound.error(variable())).over(size(bound.tangent(variable()))));
    }
    return update.update();
  }

  void write() {
    SlotUpdate update = code.narrowUpdate();
    update
        .set(MADE, MADE.read().plus(Expr.number(batch)))
        .set(AGAIN, code.allowsMoreThan(MADE.read()));
    Map<Variable, Expr> iteration = isScalar ? scalarIteration() : code.advance(bound);
    iteration.put(AGAIN, both(AGAIN.read(), not(doubles.value(code.segment.until()))));
    update.set(SQUARED_ERROR, ZERO);
    for (int i = 0; i < batch; i++) {
      update.set(iteration);
    }
    update.set(isScalar ? scalarCheck() : check()).set(lookForReturn());
    update.set(AGAIN, AGAIN.read().and(not(CycleSearch.hasReturned())));

    Vec again = code.mask(AGAIN.read());
    loop.fastDirect
        .enter(code.update().set(code.toValues(code.segment.invariants(), doubles)).update())
        .step(update.undoableUpdate())
        .whileAll(again, SegmentCode.MAX_STEPS)
        .interleave(isScalar ? 3 : 2)
        .route(again, loop.fastDirect, Map.of())
        .otherwise(loop.checkedDirect, leave(update.undo()));
  }

  /** The checked stage makes the batch again, and finds what happened in it. */
  private Map<Vec, Vec> leave(SlotUpdate update) {
    if (isScalar) {
      Expr tangent = sqrt(TANGENT_NORM.read());
      update.set(doubles.holder(ErrorBound.tangentOf(variable())), tangent);
      update.set(
          doubles.holder(ErrorBound.errorOf(variable())), tangent.times(ERROR_IN_PIXELS.read()));
    }
    update.set(code.copy(code.segment.state(), doubles, code.values));
    update.set(loop.search(code.values).marksOf(loop.search(doubles)));
    update.set(CheckedDirectStage.FAST_FROM, MADE.read().plus(Expr.number(batch)));
    return loop.checked(update, code.direct).update();
  }

  private Variable variable() {
    return code.transition.outputs().get(0);
  }

  private Map<Variable, Expr> scalarIteration() {
    Expr next = doubles.held(code.segment.update(variable()));
    Expr slope = norm(Derivative.finiteAlong(next, Map.of(doubles.holder(variable()), ONE)));
    Map<Variable, Expr> changes = code.advanceValues(bound);
    changes.put(TANGENT_NORM, product(slope, TANGENT_NORM.read()));
    Expr rounding = new RoundingError(Magnitude.NORM).of(next);
    changes.put(SQUARED_ERROR, product(slope, SQUARED_ERROR.read()).plus(rounding));
    return changes;
  }

  /** Factor by factor, since the iteration has often computed their norms already. */
  private static Expr norm(Expr slope) {
    return switch (slope.op()) {
      case NUMBER -> slope.power(2);
      case MUL -> norm(slope.arg(0)).times(norm(slope.arg(1)));
      case POWER -> norm(slope.arg(0)).power(2);
      default -> slope.apply(Op.NORM);
    };
  }

  private Map<Variable, Expr> scalarCheck() {
    Expr added =
        Expr.number(RoundingError.UNIT * Math.sqrt(batch))
            .times(sqrt(SQUARED_ERROR.read().over(TANGENT_NORM.read())));
    Expr error = ERROR_IN_PIXELS.read().plus(added);
    Expr isAccurate =
        added.less(SegmentCode.MAX_STEP_ERROR).and(error.less(SegmentCode.MAX_FAST_ERROR));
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
        AGAIN, AGAIN.read().and(code.isWithin(SegmentCode.MAX_FAST_ERROR, bound)).and(isInRange));
    return changes;
  }

  private Map<Variable, Expr> lookForReturn() {
    CycleSearch search = loop.search(doubles);
    Function<Variable, Expr> position = variable -> doubles.value(variable.read());
    Expr gap =
        size(code.segment.state(), variable -> search.gap(variable, position.apply(variable)));
    Expr withinPixel =
        isScalar
            ? gap.power(2).less(RETURN_IN_PIXELS.power(2).times(TANGENT_NORM.read()))
            : gap.less(RETURN_IN_PIXELS.times(size(code.leading, bound::tangent)));
    Expr isNear =
        withinPixel.and(
            atMost(gap, loop.returnTolerance().times(size(code.segment.state(), position))));
    return search.look(position, MADE.read(), loop.seeksCycles(), isNear);
  }

  private static Expr sqrt(Expr real) {
    return re(real.apply(Op.ABS).apply(Op.SQRT));
  }
}
