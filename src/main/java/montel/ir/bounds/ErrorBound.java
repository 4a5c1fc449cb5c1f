package montel.ir.bounds;

import static montel.ir.Expr.ONE;
import static montel.ir.Expr.TRUE;
import static montel.ir.Expr.ZERO;
import static montel.ir.Terms.atMost;
import static montel.ir.Terms.both;
import static montel.ir.Terms.im;
import static montel.ir.Terms.product;
import static montel.ir.Terms.re;
import static montel.ir.Terms.size;
import static montel.ir.Terms.sum;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import montel.ir.Expr;
import montel.ir.Op;
import montel.ir.Terms;
import montel.ir.Type;
import montel.ir.Variable;
import montel.ir.pass.Derivative;

/**
 * Carries two deviations of the state through a transition. The <em>tangent</em> t is its change
 * per pixel of screen. The <em>error</em> e estimates its distance from the true state:
 *
 * <pre>
 * t′ = J·t        e′ = J·e ⊕ (this transition's rounding)
 * </pre>
 *
 * <p>J is the Jacobian, and ⊕ moves each part away from zero, so errors never cancel. The error is
 * a vector, not a radius, because bounds on moduli would grow where the terms of J cancel, as at
 * the critical point of c·z·(1 − z).
 *
 * <p>While |e| ≤ {@link #TOLERANCE}·|t|, the computed orbit is the true orbit of a point within
 * that many pixels, and whatever it decides is right for that point. Otherwise the pixel is
 * <em>suspect</em>. That is harmless while the orbit contracts, so only {@link GlitchTest} rejects
 * it.
 */
public final class ErrorBound {
  /** A thousandth of a pixel. */
  public static final double TOLERANCE = 0x1p-10;

  /** Doubles lose digits below 2⁻¹⁰²², and a few operations in a row can underflow. */
  public static final Expr UNDERFLOW = Expr.number(0x1p-1000);

  /** A unit direction that no symmetry of a map singles out. */
  public static final Expr GENERIC_DIRECTION = Expr.pair(Expr.number(0.8), Expr.number(0.6));

  /**
   * A variable that does not depend on the pixel has no tangent. Its error is measured against this
   * share of the others' tangents.
   */
  private static final Expr BORROWED_TANGENT = Expr.number(0x1p-24);

  /**
   * A chaotic orbit's deviations grow without end. At this multiple of the state, a thousandth of a
   * pixel has long spread over the whole plane, so they are scaled back together.
   */
  private static final Expr MAX_TANGENT = Expr.number(0x1p40);

  private static final Expr UNIT = Expr.number(RoundingError.UNIT);
  private static final Expr MINUS_ONE = Expr.number(-1);

  public final Transition transition;
  public final Evaluation evaluation;

  final UnaryOperator<Expr> floor;

  private final Magnitude magnitude;
  private final RoundingError rounding;
  private final Map<Expr, Map<Variable, Expr>> slopes = new HashMap<>();

  /** The floor gives the absolute error that a new value has beside the rounding of its formula. */
  public ErrorBound(
      Transition transition,
      Evaluation evaluation,
      Magnitude magnitude,
      UnaryOperator<Expr> floor) {
    this.floor = floor;
    this.transition = transition;
    this.evaluation = evaluation;
    this.magnitude = magnitude;
    rounding = new RoundingError(magnitude);
  }

  /** For a program that is run as it is written. */
  public static ErrorBound inDoubles(Transition transition, Magnitude magnitude) {
    return new ErrorBound(transition, Evaluation.AS_WRITTEN, magnitude, update -> UNDERFLOW);
  }

  public static Variable tangentOf(Variable variable) {
    return variable.derived("#tangent");
  }

  public static Variable errorOf(Variable variable) {
    return variable.derived("#error");
  }

  static boolean isDeviation(Variable variable) {
    return variable.name().endsWith("#tangent") || variable.name().endsWith("#error");
  }

  /** A variable's tangent before the transition. */
  public Expr tangent(Variable variable) {
    return evaluation.holder(tangentOf(variable)).read();
  }

  /** A variable's error before the transition. */
  public Expr error(Variable variable) {
    return evaluation.holder(errorOf(variable)).read();
  }

  public Expr newTangent(Variable variable) {
    return linearPart(transition.update(variable), this::tangent);
  }

  public Expr newError(Variable variable) {
    return enlarged(linearPart(transition.update(variable), this::error), newRounding(variable));
  }

  /** The error that the transition itself adds to a variable. */
  public Expr newRounding(Variable variable) {
    Expr update = transition.update(variable);
    if (update.op() == Op.READ || update.equals(ZERO)) {
      return transition.inputsOf(update).isEmpty() ? rounding(evaluation.held(update)) : ZERO;
    }
    Expr least = floor.apply(update);
    boolean hasParts = magnitude == Magnitude.PARTS && variable.type() == Type.COMPLEX;
    return sum(rounding(evaluation.held(update)), hasParts ? Terms.pair(least, least) : least);
  }

  /** The rounding error of an expression that the kernel computes. */
  public Expr rounding(Expr computed) {
    return product(UNIT, rounding.of(computed));
  }

  /** The new tangents and errors, by the variables that hold them. */
  public Map<Variable, Expr> deviations() {
    Map<Variable, Expr> deviations = new LinkedHashMap<>();
    for (Variable variable : transition.outputs()) {
      deviations.put(evaluation.holder(tangentOf(variable)), typed(variable, newTangent(variable)));
      deviations.put(evaluation.holder(errorOf(variable)), typed(variable, newError(variable)));
    }
    return deviations;
  }

  /**
   * The factor, at most 1, that keeps deviations from overflowing, given the sizes of state and
   * tangent.
   */
  public static Expr damping(Expr state, Expr tangent) {
    Expr limit = MAX_TANGENT.times(ONE.plus(state));
    return limit.less(tangent).select(limit.over(tangent), ONE);
  }

  /** How a formula changes, to first order, when each smooth variable changes as given. */
  public Expr linearPart(Expr formula, Function<Variable, Expr> change) {
    Map<Variable, Expr> partials = slopes.computeIfAbsent(formula, this::partialDerivatives);
    if (partials.isEmpty()) {
      Map<Variable, Expr> changes = new HashMap<>();
      transition.inputsOf(formula).forEach(v -> changes.put(evaluation.holder(v), change.apply(v)));
      return Derivative.finiteAlong(evaluation.held(formula), changes);
    }
    Expr total = ZERO;
    for (Map.Entry<Variable, Expr> partial : partials.entrySet()) {
      total = sum(total, product(partial.getValue(), change.apply(partial.getKey())));
    }
    return total;
  }

  /** All deviations can share those of a holomorphic formula. For any other there are none. */
  private Map<Variable, Expr> partialDerivatives(Expr formula) {
    Map<Variable, Expr> partials = new LinkedHashMap<>();
    if (transition.isHolomorphic(formula)) {
      for (Variable input : transition.inputsOf(formula)) {
        Map<Variable, Expr> unit = Map.of(evaluation.holder(input), ONE);
        partials.put(input, Derivative.finiteAlong(evaluation.held(formula), unit));
      }
    }
    return partials;
  }

  /** Whether each of these variables' errors is at most so many of its tangents. */
  public static Expr isWithin(
      Expr pixels,
      List<Variable> variables,
      Function<Variable, Expr> error,
      Function<Variable, Expr> tangent) {
    Expr borrowed =
        variables.size() > 1 ? product(BORROWED_TANGENT, size(variables, tangent)) : ZERO;
    Expr isWithin = TRUE;
    for (Variable variable : variables) {
      Expr allowed = product(pixels, sum(size(tangent.apply(variable)), borrowed));
      isWithin = both(isWithin, atMost(size(error.apply(variable)), allowed));
    }
    return isWithin;
  }

  /** deviation ⊕ amount: each part moved away from zero, by a real or by that part of a pair. */
  public static Expr enlarged(Expr deviation, Expr amount) {
    if (amount.equals(ZERO) || deviation.equals(ZERO)) {
      return sum(deviation, amount);
    }
    Expr across = re(deviation).less(ZERO).select(MINUS_ONE, ONE);
    Expr up = im(deviation).less(ZERO).select(MINUS_ONE, ONE);
    if (amount.type() == Type.COMPLEX) {
      return deviation.plus(Expr.pair(across.times(re(amount)), up.times(im(amount))));
    }
    return deviation.plus(
        amount.times(deviation.type() == Type.REAL ? across : Expr.pair(across, up)));
  }

  private static Expr typed(Variable variable, Expr deviation) {
    return variable.type() == Type.REAL ? re(deviation) : deviation;
  }
}
