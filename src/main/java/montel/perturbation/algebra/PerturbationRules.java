package montel.perturbation.algebra;

import static montel.ir.Expr.ONE;
import static montel.ir.Expr.ZERO;
import static montel.ir.Terms.TWO;
import static montel.ir.Terms.difference;
import static montel.ir.Terms.dot;
import static montel.ir.Terms.im;
import static montel.ir.Terms.negative;
import static montel.ir.Terms.product;
import static montel.ir.Terms.quotient;
import static montel.ir.Terms.re;
import static montel.ir.Terms.size;
import static montel.ir.Terms.sum;

import java.util.Map;
import java.util.function.IntToDoubleFunction;
import java.util.function.UnaryOperator;
import montel.ir.Expr;
import montel.ir.Op;
import montel.ir.Terms;
import montel.ir.Type;
import montel.ir.Variable;
import montel.ir.bounds.Primitives;
import montel.ir.pass.Derivative;

/**
 * The offset of each primitive operation, arranged so that two large terms are never subtracted. In
 * the comments, capitals are the reference's values, and u and v the offsets of the arguments.
 */
final class PerturbationRules {
  private static final Expr HALF = Expr.number(0.5);

  /** Below these sizes, the series here are good to a double's last bit. */
  private static final Expr SMALL_ANGLE = Expr.number(0.125);

  private static final Expr SMALL_RATIO = Expr.number(0.0625);

  /** Where offsets are assumed to be small, they are below this, so x⁴ is at the last bit. */
  private static final Expr TINY = Expr.number(0x1p-13);

  private static final int ANGLE_TERMS = 5;
  private static final int RATIO_TERMS = 13;

  private final PerturbationPass offsets;
  private final ReferenceValues stored;
  private final boolean assumesSmall;
  private Expr assumption = Expr.TRUE;

  /** An operation's derivative at the reference, as a map of the arguments' changes. */
  interface Linear {
    Expr of(UnaryOperator<Expr> change);
  }

  /** The offset is the linear map of the arguments' offsets, plus the rest. */
  record Rule(Linear linear, Expr rest, Expr offset) {}

  PerturbationRules(PerturbationPass offsets, ReferenceValues stored, boolean assumesSmall) {
    this.assumesSmall = assumesSmall;
    this.offsets = offsets;
    this.stored = stored;
  }

  /** What the rules so far have taken for granted. */
  Expr assumption() {
    return assumption;
  }

  Rule of(Expr node) {
    Expr a = node.arg(0);
    Expr b = node.arg(node.args().size() - 1);
    return switch (node.op()) {
      case ADD -> rule(d -> sum(d.apply(a), d.apply(b)), ZERO);
      case SUB -> rule(d -> difference(d.apply(a), d.apply(b)), ZERO);
      case NEG -> rule(d -> negative(d.apply(a)), ZERO);
      case RE -> rule(d -> re(d.apply(a)), ZERO);
      case IM -> rule(d -> im(d.apply(a)), ZERO);
      case CONJ -> rule(d -> Terms.conj(d.apply(a)), ZERO);
      case PAIR -> rule(d -> Terms.pair(d.apply(a), d.apply(b)), ZERO);
      case MUL -> multiply(a, b);
      case POWER -> square(a);
      case NORM -> norm(a);
      case DIV -> divide(node, a, b);
      case ABS -> fold(a);
      case TRUNC -> rule(d -> ZERO, trunc(node, a));
      case SELECT -> branch(node, a, node.arg(1), b);
      case EXP, SIN, COS, SINH, COSH -> wave(node, a);
      case TAN, TANH -> tangent(node, a);
      case LOG -> log(node, a);
      case SQRT -> root(node, a);
      case POW -> power(a, b);
      default -> throw new IllegalStateException(node.op() + " is not primitive");
    };
  }

  private Rule rule(Linear linear, Expr rest) {
    return new Rule(linear, rest, sum(linear.of(offsets::held), rest));
  }

  /** Where the offset is not small, the plain difference cancels nothing. */
  private Rule unlessFar(Expr node, Linear linear, Expr near, Expr rest, Expr valueAtPixel) {
    if (assumesSmall) {
      assumption = Terms.both(assumption, near);
      return rule(linear, rest);
    }
    Expr first = linear.of(offsets::held);
    Expr far = valueAtPixel.minus(stored.of(node));
    return new Rule(
        linear, near.select(rest, difference(far, first)), near.select(sum(first, rest), far));
  }

  private Linear scaling(Expr factor, Expr a) {
    return d -> product(stored.of(factor), d.apply(a));
  }

  /** U·v + u·(V + v). */
  private Rule multiply(Expr a, Expr b) {
    Expr u = offsets.held(a);
    Expr v = offsets.held(b);
    return new Rule(
        d -> sum(scaling(a, b).of(d), scaling(b, a).of(d)),
        product(u, v),
        sum(product(stored.of(a), v), product(u, offsets.value(b))));
  }

  /** (2U + u)·u. */
  private Rule square(Expr a) {
    Expr u = offsets.held(a);
    Expr twice = TWO.times(stored.of(a));
    return new Rule(d -> product(twice, d.apply(a)), product(u, u), product(sum(twice, u), u));
  }

  private Rule norm(Expr a) {
    Expr u = offsets.held(a);
    Expr twice = TWO.times(stored.of(a));
    return new Rule(d -> dot(twice, d.apply(a)), dot(u, u), dot(sum(twice, u), u));
  }

  /** (u − Q·v)/(V + v), where Q = U/V. */
  private Rule divide(Expr node, Expr a, Expr b) {
    Expr inverse = stored.of(ONE.over(b));
    Linear numerator = d -> difference(d.apply(a), scaling(node, b).of(d));
    Linear linear = d -> product(numerator.of(d), inverse);
    Expr v = offsets.held(b);
    if (v.equals(ZERO)) {
      return rule(linear, ZERO);
    }
    Expr offset = quotient(numerator.of(offsets::held), offsets.value(b));
    return new Rule(linear, negative(product(offset, v.times(inverse))), offset);
  }

  /** With y = sign(U)·u: y on the reference's side of the fold, and −2|U| − y across it. */
  private Rule fold(Expr a) {
    Expr isNegative = stored.of(a).less(ZERO);
    Linear linear = d -> isNegative.select(negative(d.apply(a)), d.apply(a));
    Expr unfolded = sum(stored.of(a).apply(Op.ABS), linear.of(offsets::held));
    return rule(linear, unfolded.less(ZERO).select(Expr.number(-2).times(unfolded), ZERO));
  }

  /** Near the reference, the stored distance to the nearest whole number gives the side. */
  private Expr trunc(Expr node, Expr a) {
    Expr whole = stored.of(Primitives.nearestWhole(a));
    Expr beyond = sum(stored.of(Primitives.margin(node)), offsets.held(a));
    Expr towardsZero = whole.minus(whole.less(ZERO).select(Expr.number(-1), ONE));
    Expr near = whole.times(beyond).less(ZERO).select(towardsZero, whole);
    Expr value = size(beyond).less(HALF).select(near, offsets.value(a).apply(Op.TRUNC));
    return value.minus(stored.of(node));
  }

  /** The offset of the pixel's arm, plus that arm's distance from the reference's choice. */
  private Rule branch(Expr node, Expr condition, Expr then, Expr otherwise) {
    Expr atReference = stored.of(condition);
    Expr atPixel = offsets.held(condition);
    Linear linear = d -> atReference.select(d.apply(then), d.apply(otherwise));
    if (atPixel.equals(atReference)) {
      return rule(linear, ZERO);
    }
    Expr gap = stored.of(then.minus(otherwise));
    Expr jump = sum(gap, difference(offsets.held(then), offsets.held(otherwise)));
    Expr rest =
        atPixel.select(atReference.select(ZERO, jump), atReference.select(negative(jump), ZERO));
    Expr offset =
        atPixel.select(
            sum(atReference.select(ZERO, gap), offsets.held(then)),
            sum(atReference.select(negative(gap), ZERO), offsets.held(otherwise)));
    return new Rule(linear, rest, offset);
  }

  /** For f″ = ∓f, the offset is f′(U)·sin u + f(U)·(cos u − 1), or the same with sinh and cosh. */
  private Rule wave(Expr node, Expr a) {
    Expr u = offsets.held(a);
    Expr w = signedSquare(node, u);
    Expr slope = slope(node);
    Expr odd = stored.of(slope).times(u).times(oddSeries(w));
    Expr rest = w.times(odd.plus(stored.of(node).times(evenSeries(w))));
    return unlessFar(node, scaling(slope, a), isSmallAngle(u), rest, applied(node, a));
  }

  /** f′(U)·τ/(1 ∓ f(U)·τ), where τ is tan u or tanh u. */
  private Rule tangent(Expr node, Expr a) {
    Expr u = offsets.held(a);
    Expr w = signedSquare(node, u);
    Expr excess =
        u.times(w).times(oddSeries(w).minus(evenSeries(w))).over(ONE.plus(w.times(evenSeries(w))));
    Expr bend = stored.of(node).times(u.plus(excess));
    Expr signedBend = node.op() == Op.TAN ? bend : negative(bend);
    Expr slope = slope(node);
    Expr rest =
        stored.of(slope).times(excess.plus(signedBend.times(u))).over(ONE.minus(signedBend));
    return unlessFar(node, scaling(slope, a), isSmallAngle(u), rest, applied(node, a));
  }

  private static Expr slope(Expr node) {
    Variable operand = Variable.local("#operand", node.arg(0).type());
    return Derivative.of(operand.read().apply(node.op()), operand)
        .substitute(Map.of(operand, node.arg(0)));
  }

  private Expr applied(Expr node, Expr a) {
    return offsets.value(a).apply(node.op());
  }

  private Expr isSmallAngle(Expr u) {
    return size(u).less(assumesSmall ? TINY : SMALL_ANGLE);
  }

  private static Expr signedSquare(Expr node, Expr u) {
    boolean circular = node.op() == Op.SIN || node.op() == Op.COS || node.op() == Op.TAN;
    return circular ? u.power(2).apply(Op.NEG) : u.power(2);
  }

  /** (sinh u − u)/u³, at w = u². */
  private Expr oddSeries(Expr w) {
    return series(w, assumesSmall ? 1 : ANGLE_TERMS, k -> 1 / factorial(2 * k + 3));
  }

  /** (cosh u − 1)/u², at w = u². */
  private Expr evenSeries(Expr w) {
    return series(w, assumesSmall ? 2 : ANGLE_TERMS, k -> 1 / factorial(2 * k + 2));
  }

  private static double factorial(int n) {
    return n == 0 ? 1 : n * factorial(n - 1);
  }

  private static Expr series(Expr x, int terms, IntToDoubleFunction coefficient) {
    Expr total = ZERO;
    for (int k = terms - 1; k >= 0; k--) {
      total = sum(product(total, x), Expr.number(coefficient.applyAsDouble(k)));
    }
    return total;
  }

  /** log(1 + u/U), unless the pixel lies across the cut. */
  private Rule log(Expr node, Expr a) {
    Linear linear = scaling(ONE.over(a), a);
    Expr ratio = linear.of(offsets::held);
    Expr rest =
        ratio
            .power(2)
            .times(series(ratio, assumesSmall ? 3 : RATIO_TERMS, k -> (k % 2 * 2 - 1.0) / (k + 2)));
    Expr near = size(ratio).less(assumesSmall ? TINY : SMALL_RATIO);
    if (a.type() == Type.COMPLEX) {
      Expr otherSide =
          Expr.of(Op.XOR, stored.of(im(a)).less(ZERO), offsets.value(im(a)).less(ZERO));
      near = near.and(otherSide.and(stored.of(a).apply(Op.RE).less(ZERO)).apply(Op.NOT));
    }
    return unlessFar(node, linear, near, rest, byParts(a).apply(Op.LOG));
  }

  /** The value at the pixel with each part exact, since the sign of a tiny one picks the branch. */
  private Expr byParts(Expr a) {
    return a.type() == Type.REAL
        ? offsets.value(a)
        : Expr.pair(re(offsets.value(a)), offsets.value(im(a)));
  }

  /** u/(√(U + u) + √U), or the plain difference if the roots point apart. */
  private Rule root(Expr node, Expr a) {
    Expr here = byParts(a).apply(Op.SQRT);
    Expr there = stored.of(node);
    Expr offset =
        ZERO.less(dot(here, there))
            .select(quotient(offsets.held(a), here.plus(there)), here.minus(there));
    Expr slope = slope(node);
    return new Rule(scaling(slope, a), negative(offset.power(2).times(stored.of(slope))), offset);
  }

  /** Through exp(V·log U), unless U is zero. */
  private Rule power(Expr a, Expr b) {
    Expr exponent = b.times(a.apply(Op.LOG));
    Rule through = wave(exponent.apply(Op.EXP), exponent);
    Expr regular = ZERO.less(size(stored.of(a)));
    Expr alone = Expr.of(Op.POW, offsets.held(a), offsets.value(b));
    return new Rule(
        d -> regular.select(through.linear.of(d), ZERO),
        regular.select(through.rest, alone),
        regular.select(through.offset, alone));
  }
}
