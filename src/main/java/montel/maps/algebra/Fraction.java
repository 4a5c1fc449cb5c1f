package montel.maps.algebra;

import java.math.BigDecimal;
import java.math.BigInteger;
import montel.ir.Expr;
import montel.number.Complex;
import org.jspecify.annotations.Nullable;

/** A quotient of polynomials, in lowest terms. */
public final class Fraction {
  public final Polynomial top;
  public final Polynomial bottom;

  public Fraction(Polynomial top, Polynomial bottom) {
    Ring.require(!bottom.isZero());
    Polynomial common = Gcd.of(top, bottom);
    Polynomial reduced = bottom.over(common);
    Gaussian unit = reduced.factors[0].unit();
    this.top = top.over(common).times(unit);
    this.bottom = reduced.times(unit);
  }

  public static Fraction of(Polynomial whole) {
    return new Fraction(whole, whole.ring.whole(1, 0));
  }

  static Fraction of(Ring ring, BigDecimal number) {
    Polynomial digits =
        Polynomial.term(ring, 0, new Gaussian(number.unscaledValue(), BigInteger.ZERO));
    Polynomial scale = ring.whole(10, 0).power(Math.abs(number.scale()));
    return number.scale() < 0 ? of(digits.times(scale)) : new Fraction(digits, scale);
  }

  public Fraction plus(Fraction b) {
    return new Fraction(top.times(b.bottom).plus(b.top.times(bottom)), bottom.times(b.bottom));
  }

  public Fraction minus(Fraction b) {
    return plus(b.times(-1, 0));
  }

  public Fraction times(long re, long im) {
    return new Fraction(top.times(Gaussian.of(re, im)), bottom);
  }

  public Fraction times(Fraction b) {
    return new Fraction(top.times(b.top), bottom.times(b.bottom));
  }

  public Fraction over(Fraction b) {
    return new Fraction(top.times(b.bottom), bottom.times(b.top));
  }

  Fraction power(int exponent) {
    Polynomial a = top.power(Math.abs(exponent));
    Polynomial b = bottom.power(Math.abs(exponent));
    return exponent < 0 ? new Fraction(b, a) : new Fraction(a, b);
  }

  /** The derivative by an unknown, times the square of the bottom. */
  public Polynomial wronskian(int unknown) {
    return top.derivative(unknown).times(bottom).minus(top.times(bottom.derivative(unknown)));
  }

  public Fraction slope() {
    return new Fraction(wronskian(Ring.Z), bottom.times(bottom));
  }

  public boolean has(int unknown) {
    return top.degree(unknown) + bottom.degree(unknown) > 0;
  }

  public boolean isNumber() {
    return top.isNumber() && bottom.isNumber();
  }

  /** The limit as an unknown tends to infinity, or else to 0; null if it is infinite. */
  public @Nullable Fraction limit(int unknown, boolean atInfinity) {
    int power = atInfinity ? bottom.degree(unknown) : bottom.order(unknown);
    boolean isInfinite = atInfinity ? top.degree(unknown) > power : top.order(unknown) < power;
    return isInfinite
        ? null
        : new Fraction(top.coefficient(unknown, power), bottom.coefficient(unknown, power));
  }

  /** Of a number. */
  public Complex round() {
    return top.isZero() ? Complex.ZERO : top.factors[0].round().over(bottom.factors[0].round());
  }

  /** As a formula, in which t must not occur. */
  public Expr formula() {
    Expr divisor = bottom.formula();
    return divisor.equals(Expr.ONE) ? top.formula() : top.formula().over(divisor);
  }

  /** A formula of the same modulus, which starts without a minus sign or an i. */
  public Expr unsignedFormula() {
    return top.isZero()
        ? Expr.ZERO
        : new Fraction(top.times(top.factors[0].unit()), bottom).formula();
  }
}
