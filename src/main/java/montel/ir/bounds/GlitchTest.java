package montel.ir.bounds;

import static montel.ir.Expr.FALSE;
import static montel.ir.Expr.ONE;
import static montel.ir.Expr.ZERO;
import static montel.ir.Terms.atMost;
import static montel.ir.Terms.both;
import static montel.ir.Terms.either;
import static montel.ir.Terms.isFinite;
import static montel.ir.Terms.isZero;
import static montel.ir.Terms.not;
import static montel.ir.Terms.product;
import static montel.ir.Terms.re;
import static montel.ir.Terms.size;
import static montel.ir.Terms.sum;

import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import montel.ir.Expr;
import montel.ir.Op;
import montel.ir.Terms;
import montel.ir.Type;
import montel.ir.Variable;

/**
 * Finds the transitions that may go another way than the true orbit's, even if the pixel is moved
 * by the {@link ErrorBound#TOLERANCE}. There are three causes:
 *
 * <ol>
 *   <li>The pixel is suspect, and a decision lies within its error of a tie.
 *   <li>The pixel is suspect, and its error is too large for first-order analysis.
 *   <li>A decision's margin has overflowed, or is lost in its own rounding.
 * </ol>
 */
public final class GlitchTest {
  /** 1 for a pixel that has no stable result, and so cannot be a glitch; else 0. */
  public static final Variable IS_UNSTABLE = Variable.local("#isUnstable", Type.REAL);

  private static final Expr SPREAD = Expr.number(4 / ErrorBound.TOLERANCE);

  /** Errors are estimates, and one direction of a vector stands for all. */
  private static final double SAFETY = 4;

  /** A remainder below this multiple of the rounding is no glitch: an orbit on a fold has one. */
  private static final Expr NEGLIGIBLE_REMAINDER = Expr.number(0x1p10);

  /** An error that its remainder shrinks so far is still much smaller than the map's features. */
  private static final Expr SHRINKAGE = Expr.number(0x1p-10);

  private static final Set<Op> PARTS = Set.of(Op.NEG, Op.RE, Op.IM, Op.NORM, Op.ABS);

  private final ErrorBound bound;
  private final Transition transition;
  private final Evaluation evaluation;
  private final List<Variable> inputs;
  private final List<Decision> decisions;
  private final Enclosure enclosure;
  private final Enclosure betweenFolds;

  /** It tests the part of the bound's transition that bears on the count or the flag. */
  public GlitchTest(ErrorBound bound, Transition decisive) {
    this.bound = bound;
    transition = decisive;
    evaluation = bound.evaluation;
    Set<Variable> read = new LinkedHashSet<>();
    transition.roots().forEach(root -> read.addAll(transition.inputsOf(root)));
    inputs = List.copyOf(read);
    Function<Variable, Expr> radii = v -> read.contains(v) ? size(bound.error(v)) : ZERO;
    enclosure = new Enclosure(evaluation::roughValue, radii, true);
    betweenFolds = new Enclosure(evaluation::roughValue, radii, false);
    decisions =
        Decision.in(transition).stream()
            .filter(decision -> !isTestForZero(decision.margin()))
            .toList();
  }

  /**
   * No precision tells whether a computed value is exactly zero, so no higher tier would settle it.
   */
  private static boolean isTestForZero(Expr margin) {
    return (margin.op() == Op.NEG ? margin.arg(0) : margin).op() == Op.NORM;
  }

  /** Whether the pixel is suspect before the transition. */
  public Expr isSuspect() {
    return errorExceeds(Expr.number(ErrorBound.TOLERANCE));
  }

  /** Whether some error before the transition is more than so many pixels. */
  Expr errorExceeds(Expr pixels) {
    return not(ErrorBound.isWithin(pixels, inputs, bound::error, bound::tangent));
  }

  public Expr isGlitch() {
    return either(both(isSuspect(), isNonlinear()), isNearTie(1)).and(isZero(IS_UNSTABLE.read()));
  }

  /**
   * The new value of {@link #IS_UNSTABLE}. Once the tolerance has spread over several times the
   * state's size, the points within it have all kinds of fate, and any result is as right as
   * another.
   */
  public Expr isUnstable() {
    List<Variable> state = transition.outputs().stream().filter(inputs::contains).toList();
    Expr size = ONE.plus(size(state, variable -> evaluation.roughValue(variable.read())));
    Expr hasSpread = SPREAD.times(size).less(size(state, bound::tangent));
    return hasSpread.and(not(isSuspect())).select(ONE, IS_UNSTABLE.read());
  }

  /** Whether a decision would be in doubt if its errors were larger by this factor. */
  public Expr isNearTie(double factor) {
    Expr any = FALSE;
    for (Decision decision : decisions) {
      Expr isReached = evaluation.value(decision.isReached());
      any = either(any, both(isReached, isNearTie(decision, Expr.number(SAFETY * factor))));
    }
    return any;
  }

  /**
   * Whether some decision is lost in its own rounding, though the pixel is not suspect. That cannot
   * befall one that only compares values of the state, whose errors the bound has. Any other may
   * cancel, or read an invariant that is finer than doubles.
   */
  public Expr isLostInRounding() {
    Expr any = FALSE;
    for (Decision decision : decisions) {
      Expr margin = decision.margin();
      if (!(margin.op() == Op.SUB ? margin.args() : List.of(margin))
          .stream().allMatch(this::isOfState)) {
        Expr computed = evaluation.margin(decision.node());
        Expr rounding = Expr.number(SAFETY).times(re(bound.rounding(computed)));
        Expr isLost = not(atMost(rounding, size(computed)));
        any = either(any, both(evaluation.value(decision.isReached()), isLost));
      }
    }
    return any;
  }

  /** Whether it is a constant, or a part or modulus of a state value or of the gap between two. */
  private boolean isOfState(Expr side) {
    Expr value = side;
    while (PARTS.contains(value.op()) && !isState(value)) {
      value = value.arg(0);
    }
    return transition.inputsOf(value).isEmpty()
        || isState(value)
        || (value.op() == Op.SUB && value.args().stream().allMatch(this::isState));
  }

  private boolean isState(Expr node) {
    return transition.outputs().stream()
        .anyMatch(
            variable -> node.equals(variable.read()) || node.equals(transition.update(variable)));
  }

  /** The comparisons are negated, so that an error which is not a number fails them. */
  private Expr isNearTie(Decision decision, Expr safety) {
    Expr computed = evaluation.margin(decision.node());
    Expr margin = size(computed);
    Expr tangent = change(decision, bound::tangent);
    Expr rounding = re(bound.rounding(computed));
    Expr inherited =
        isSuspect().and(not(atMost(safety.times(change(decision, bound::error)), margin)));
    Expr cancelled =
        not(atMost(safety.times(rounding), margin))
            .and(not(atMost(rounding, product(Expr.number(ErrorBound.TOLERANCE), tangent))));
    // A margin that is exactly zero for all pixels around is taken as a true tie, as in sqrt(-1).
    // It may have underflowed, but telling that apart would take big floats for every such pixel.
    Expr isExact = either(isZero(margin).and(isZero(tangent)), hasZeroRadius(decision));
    Expr isTie = inherited.or(cancelled).and(not(isExact)).or(not(isFinite(margin)));
    return both(isTie, not(Overflow.settles(decision, computed, evaluation)));
  }

  /** No modulus is less than zero, whatever its error. */
  private Expr hasZeroRadius(Decision decision) {
    Expr margin = decision.margin();
    boolean isWithin =
        decision.node().op() == Op.LESS
            && Primitives.comparedWithRadius(margin) != null
            && margin.arg(0).op() == Op.NORM;
    return isWithin && !transition.inputsOf(margin.arg(1)).isEmpty()
        ? isZero(evaluation.value(margin.arg(1)))
        : FALSE;
  }

  /**
   * The size of the margin's change. That of |w|² is taken in the direction where it is largest.
   */
  private Expr change(Decision decision, Function<Variable, Expr> deviation) {
    Expr w = Primitives.comparedWithRadius(decision.margin());
    Expr radius =
        w == null ? ZERO : decision.margin().arg(decision.margin().arg(0).op() == Op.NORM ? 1 : 0);
    if (w == null || !transition.inputsOf(radius).isEmpty()) {
      return size(bound.linearPart(decision.margin(), deviation));
    }
    // The second order counts where w has cancelled to zero.
    Expr change = size(bound.linearPart(w, deviation));
    return product(sum(Terms.TWO.times(size(evaluation.value(w))), change), change);
  }

  /**
   * Whether the error is past first-order analysis. At a critical point it is so for one iteration
   * however small it is, but there it shrinks, and {@link #newErrors} can carry it on.
   */
  private Expr isNonlinear() {
    Expr shrunk = SHRINKAGE.times(size(inputs, bound::error));
    Expr any = FALSE;
    for (Variable variable : transition.outputs()) {
      any = either(any, both(hasRemainder(variable), shrunk.less(remainder(variable))));
    }
    return any;
  }

  /** The bound's new errors with the terms of second order, by the variables that hold them. */
  public Map<Variable, Expr> newErrors() {
    Map<Variable, Expr> errors = new LinkedHashMap<>();
    for (Variable variable : transition.outputs()) {
      if (!remainder(variable).equals(ZERO)) {
        // However small, the smooth part feeds back: an error as large as a minibrot must diverge.
        Expr smooth = betweenFolds.of(transition.update(variable)).remainder();
        Expr small = isFinite(smooth).select(smooth, ZERO);
        Expr added =
            isSuspect().select(hasRemainder(variable).select(remainder(variable), small), ZERO);
        Expr error = ErrorBound.enlarged(bound.newError(variable), added);
        errors.put(
            evaluation.holder(ErrorBound.errorOf(variable)),
            variable.type() == Type.REAL ? re(error) : error);
      }
    }
    return errors;
  }

  /** Whether those terms come to a quarter of the linear one, which uses up the safety factor. */
  private Expr hasRemainder(Variable variable) {
    Expr allowed =
        sum(
            product(Expr.number(1 / SAFETY), size(bound.newError(variable))),
            product(NEGLIGIBLE_REMAINDER, size(bound.newRounding(variable))));
    return remainder(variable).equals(ZERO) ? FALSE : allowed.less(remainder(variable));
  }

  private Expr remainder(Variable variable) {
    return enclosure.of(transition.update(variable)).remainder();
  }

  /**
   * Whether a reported value is too inaccurate. It only ever becomes a colour, so it may be off by
   * a thousandth.
   */
  public Expr isInaccurate(Variable variable) {
    if (bound.transition.inputsOf(bound.transition.update(variable)).isEmpty()) {
      return FALSE;
    }
    Expr value = size(evaluation.value(bound.transition.update(variable)));
    Expr error = size(bound.newError(variable));
    Expr tangent = size(bound.newTangent(variable));
    return Expr.number(0x1p-10)
        .times(ONE.plus(value))
        .less(error)
        .and(product(Expr.number(ErrorBound.TOLERANCE), tangent).less(error))
        .and(isZero(IS_UNSTABLE.read()));
  }
}
