package montel.ir.bounds;

import static montel.ir.Expr.ONE;
import static montel.ir.Expr.ZERO;
import static montel.ir.Terms.isZero;
import static montel.ir.Terms.product;
import static montel.ir.Terms.re;
import static montel.ir.Terms.size;
import static montel.ir.Terms.sum;

import java.util.function.Function;
import java.util.function.UnaryOperator;
import montel.ir.Expr;
import montel.ir.GraphPass;
import montel.ir.Op;
import montel.ir.Terms;
import montel.ir.Type;
import montel.ir.Variable;

/**
 * Ball arithmetic with a first-order Taylor model. While each variable stays within its radius, a
 * node stays within its <em>variation</em> of its value, and within its <em>remainder</em> of its
 * linear part. Both grow faster than the radii do, so a bound for one radius scales down to any
 * smaller one. They are infinite if the ball comes near a pole or a branch point, and they assume
 * that no {@link Decision} changes.
 */
public final class Enclosure extends GraphPass<Enclosure.Ball> {
  private static final Ball POINT = new Ball(ZERO, ZERO);
  private static final Expr HALF = Expr.number(0.5);

  private final UnaryOperator<Expr> values;
  private final Function<Variable, Expr> radii;
  private final boolean crossesFolds;

  /** Bounds on one node's change. */
  public record Ball(Expr variation, Expr remainder) {}

  /**
   * @param values gives a node's value at the centre
   * @param radii gives a variable's radius; ZERO for one that is fixed
   * @param crossesFolds whether the remainder covers a real's modulus past zero. If so, it does not
   *     scale down as the square of the radius
   */
  public Enclosure(
      UnaryOperator<Expr> values, Function<Variable, Expr> radii, boolean crossesFolds) {
    this.values = values;
    this.radii = radii;
    this.crossesFolds = crossesFolds;
  }

  @Override
  protected Ball derive(Expr node) {
    if (node.op() == Op.READ) {
      return new Ball(radii.apply(node.variable()), ZERO);
    }
    if (node.type() == Type.TRUTH || node.args().stream().map(this::of).allMatch(POINT::equals)) {
      return POINT;
    }
    Expr a = node.arg(0);
    Expr b = node.arg(node.args().size() - 1);
    return switch (node.op()) {
      case ADD, SUB, PAIR ->
          new Ball(sum(of(a).variation, of(b).variation), sum(of(a).remainder, of(b).remainder));
      case NEG, RE, IM, CONJ -> of(a);
      case MUL, POWER, NORM -> times(of(a), sizeOf(a), of(b), sizeOf(b));
      case DIV -> times(of(a), sizeOf(a), reciprocal(b), ONE.over(modulusBelow(b)));
      case ABS -> fold(a);
      case TRUNC -> POINT;
      case SELECT -> select(values.apply(a), of(node.arg(1)), of(b));
      case EXP -> exp(of(a), sizeOf(node), re(values.apply(a)));
      case SIN, COS, SINH, COSH -> wave(of(a), ONE.plus(sizeOf(node)));
      case TAN, TANH -> tangent(of(a), ONE.plus(sizeOf(node)));
      case LOG -> log(a);
      case SQRT -> exp(log(a), sizeOf(node), sizeOf(node).realLog());
      case POW -> power(node, a, b);
      default -> throw new IllegalArgumentException(node.op() + " is not primitive");
    };
  }

  private Expr sizeOf(Expr node) {
    return size(values.apply(node));
  }

  /** At most the modulus, as a divisor must be: a size is within √2 of that. */
  private Expr modulusBelow(Expr node) {
    return node.type() == Type.REAL ? sizeOf(node) : sizeOf(node).times(Expr.number(0.7));
  }

  private static Ball times(Ball a, Expr sizeOfA, Ball b, Expr sizeOfB) {
    Expr cross = product(a.variation, b.variation);
    return new Ball(
        sum(sum(product(sizeOfA, b.variation), product(sizeOfB, a.variation)), cross),
        sum(sum(product(sizeOfA, b.remainder), product(sizeOfB, a.remainder)), cross));
  }

  /** Through a function with this slope, which departs from its tangent by at most so much. */
  private static Ball through(Ball a, Expr slope, Expr departure) {
    return new Ball(
        sum(product(slope, a.variation), departure), sum(product(slope, a.remainder), departure));
  }

  private static Ball select(Expr condition, Ball then, Ball otherwise) {
    return new Ball(
        condition.select(then.variation, otherwise.variation),
        condition.select(then.remainder, otherwise.remainder));
  }

  private Ball fold(Expr a) {
    Expr variation = of(a).variation;
    Expr beyond = sizeOf(a).less(variation).select(Terms.TWO.times(variation), ZERO);
    return new Ball(variation, sum(of(a).remainder, crossesFolds ? beyond : ZERO));
  }

  /** 1/(1 + x) departs from 1 − x by at most 2x² for |x| ≤ ½. */
  private Ball reciprocal(Expr b) {
    Ball relative = log(b);
    Expr inverse = ONE.over(modulusBelow(b));
    return new Ball(
        product(inverse, Terms.TWO.times(relative.variation)),
        product(inverse, Terms.TWO.times(relative.remainder)));
  }

  /** log(1 + x) departs from x by at most x² for |x| ≤ ½. */
  private Ball log(Expr a) {
    if (of(a).equals(POINT)) {
      return POINT;
    }
    Expr inverse = ONE.over(modulusBelow(a));
    Expr x = of(a).variation.times(inverse);
    Ball ball = through(of(a), inverse, x.less(HALF).select(x.power(2), Terms.INFINITY));
    return select(isZero(of(a).variation), POINT, ball);
  }

  /** eˣ departs from 1 + x by at most x² for |x| ≤ 1, and by at most 3e^|x| beyond. */
  private static Ball exp(Ball a, Expr size, Expr logOfSize) {
    Expr x = a.variation;
    Expr far = Expr.number(3).times(logOfSize.plus(x).apply(Op.EXP));
    return through(a, size, x.less(ONE).select(size.times(x.power(2)), far));
  }

  /** All derivatives of a sine or cosine are bounded by k = 1 + |f|. */
  private static Ball wave(Ball a, Expr k) {
    Expr x = a.variation;
    return through(a, k, x.less(ONE).select(k.times(x.power(2)), Terms.INFINITY));
  }

  /** With k = 1 + |f|, the slope is at most k², and no pole is nearer than 1/k. */
  private static Ball tangent(Ball a, Expr k) {
    Expr x = k.times(a.variation);
    Expr departure = x.less(HALF).select(Terms.TWO.times(k).times(x.power(2)), Terms.INFINITY);
    return through(a, k.power(2), departure);
  }

  /** As exp(b·log a), except at a base that is exactly zero. */
  private Ball power(Expr node, Expr a, Expr b) {
    Expr log = values.apply(a).apply(Op.LOG);
    Ball exponent = times(log(a), size(log), of(b), sizeOf(b));
    Ball regular = exp(exponent, sizeOf(node), re(log.times(values.apply(b))));
    Expr atZero = re(Expr.of(Op.POW, of(a).variation, re(values.apply(b))));
    return select(isZero(values.apply(a)), new Ball(atZero, atZero), regular);
  }
}
