package montel.maps.algebra;

import java.math.BigDecimal;
import java.util.Arrays;
import montel.ir.Expr;
import montel.ir.Op;
import montel.ir.Terms;
import montel.number.Complex;
import montel.number.DoubleArithmetic;
import org.jspecify.annotations.Nullable;

/**
 * A sparse polynomial in a {@link Ring}'s unknowns, over the Gaussian integers. A monomial packs
 * its exponents into a long, 14 bits for z and 7 for each other, so that a product of monomials is
 * their sum. Terms are in falling order.
 */
public final class Polynomial {
  /** The top bit of each exponent. It stays 0, and so shows an overflow or a failed division. */
  private static final long GUARDS = 0x4001_0204_0810_2040L;

  final Ring ring;
  final long[] monomials;
  final Gaussian[] factors;

  private Polynomial(Ring ring, long[] monomials, Gaussian[] factors, int size) {
    this.ring = ring;
    this.monomials = Arrays.copyOf(monomials, size);
    this.factors = Arrays.copyOf(factors, size);
  }

  static Polynomial term(Ring ring, long monomial, Gaussian factor) {
    return new Polynomial(
        ring, new long[] {monomial}, new Gaussian[] {factor}, factor.isZero() ? 0 : 1);
  }

  static long monomial(int unknown, int exponent) {
    Ring.require(exponent < (unknown == Ring.Z ? 1 << 13 : 1 << 6));
    return (long) exponent << 7 * (7 - unknown);
  }

  int exponent(int term, int unknown) {
    return (int) (monomials[term] >> 7 * (7 - unknown)) & (unknown == Ring.Z ? 0x3FFF : 0x7F);
  }

  public boolean isZero() {
    return monomials.length == 0;
  }

  public boolean isNumber() {
    return isZero() || monomials[0] == 0;
  }

  /** The highest power of an unknown; 0 for the zero polynomial. */
  public int degree(int unknown) {
    int degree = 0;
    for (int i = 0; i < monomials.length; i++) {
      degree = Math.max(degree, exponent(i, unknown));
    }
    return degree;
  }

  /** The lowest power of an unknown. */
  public int order(int unknown) {
    int order = degree(unknown);
    for (int i = 0; i < monomials.length; i++) {
      order = Math.min(order, exponent(i, unknown));
    }
    return order;
  }

  public Polynomial coefficient(int unknown, int power) {
    long[] kept = new long[monomials.length];
    Gaussian[] values = new Gaussian[kept.length];
    int size = 0;
    for (int i = 0; i < kept.length; i++) {
      if (exponent(i, unknown) == power) {
        kept[size] = monomials[i] - monomial(unknown, power);
        values[size++] = factors[i];
      }
    }
    return new Polynomial(ring, kept, values, size);
  }

  public Polynomial leading(int unknown) {
    return coefficient(unknown, degree(unknown));
  }

  /** This plus b times one term. */
  private Polynomial plus(Polynomial b, long monomial, Gaussian factor) {
    long[] merged = new long[monomials.length + b.monomials.length];
    Gaussian[] values = new Gaussian[merged.length];
    int size = 0;
    int i = 0;
    for (int j = 0; i < monomials.length || j < b.monomials.length; ) {
      long left = i < monomials.length ? monomials[i] : -1;
      long right = j < b.monomials.length ? b.monomials[j] + monomial : -1;
      merged[size] = Math.max(left, right);
      Ring.require((merged[size] & GUARDS) == 0);
      Gaussian value = left > right ? factors[i++] : b.factors[j++].times(factor);
      values[size] = left == right ? value.plus(factors[i++]) : value;
      ring.spend(left > right ? 0 : 1 + value.bits() / 64);
      size += values[size].isZero() ? 0 : 1;
    }
    ring.spend(size / 16);
    return new Polynomial(ring, merged, values, size);
  }

  public Polynomial plus(Polynomial b) {
    return plus(b, 0, Gaussian.ONE);
  }

  public Polynomial minus(Polynomial b) {
    return plus(b, 0, Gaussian.ONE.negated());
  }

  Polynomial times(Gaussian factor) {
    return ring.whole(0, 0).plus(this, 0, factor);
  }

  public Polynomial times(Polynomial b) {
    Polynomial product = ring.whole(0, 0);
    for (int j = 0; j < b.monomials.length; j++) {
      product = product.plus(this, b.monomials[j], b.factors[j]);
    }
    return product;
  }

  Polynomial power(int exponent) {
    if (exponent < 2) {
      return exponent == 0 ? ring.whole(1, 0) : this;
    }
    Polynomial half = power(exponent / 2);
    return half.times(half).times(power(exponent % 2));
  }

  public Polynomial derivative(int unknown) {
    Polynomial sum = ring.whole(0, 0);
    for (int i = 0; i < monomials.length; i++) {
      Gaussian factor = factors[i].times(Gaussian.of(exponent(i, unknown), 0));
      sum = sum.plus(term(ring, monomials[i] - monomial(unknown, 1), factor));
    }
    return sum;
  }

  /** The term that times b's first gives this one's first; zero if there is none. */
  private Polynomial firstQuotient(Polynomial b) {
    long monomial = monomials[0] - b.monomials[0];
    Gaussian factor = factors[0].over(b.factors[0]);
    boolean divides = (monomial & GUARDS) == 0 && factor.times(b.factors[0]).equals(factors[0]);
    return divides ? term(ring, monomial, factor) : ring.whole(0, 0);
  }

  /** The quotient by a divisor. */
  public Polynomial over(Polynomial b) {
    Polynomial quotient = ring.whole(0, 0);
    for (Polynomial rest = this; !rest.isZero(); ) {
      Polynomial term = rest.firstQuotient(b);
      if (term.isZero()) {
        throw new IllegalArgumentException("Not a divisor");
      }
      quotient = quotient.plus(term);
      rest = rest.minus(b.times(term));
    }
    return quotient;
  }

  /** The polynomial whose square this is, found term by term; null if there is none. */
  @Nullable Polynomial squareRoot() {
    Complex first = DoubleArithmetic.INSTANCE.sqrt(factors[0].round());
    if ((monomials[0] << 6 & GUARDS) != 0 || (monomials[0] & monomial(Ring.Z, 1)) != 0) {
      return null;
    }
    Polynomial root =
        term(ring, monomials[0] / 2, Gaussian.of(Math.round(first.re()), Math.round(first.im())));
    Polynomial twice = root.plus(root);
    Polynomial rest = minus(root.times(root));
    while (!rest.isZero()) {
      Polynomial term = rest.firstQuotient(twice);
      if (term.isZero() || rest.monomials[0] == monomials[0]) {
        return null;
      }
      root = root.plus(term);
      rest = minus(root.times(root));
    }
    return root;
  }

  /** As a formula, in which t must not occur. */
  public Expr formula() {
    Expr sum = Expr.ZERO;
    for (int i = 0; i < monomials.length; i++) {
      Gaussian factor = factors[i];
      boolean isNegative = (factor.re().signum() == 0 ? factor.im() : factor.re()).signum() < 0;
      Expr term = number(isNegative ? factor.negated() : factor);
      for (int unknown = Ring.UNKNOWNS - 1; unknown >= 0; unknown--) {
        int exponent = exponent(i, unknown);
        if (exponent > 0) {
          Expr base = ring.meaning(unknown);
          term = Terms.product(term, exponent == 1 ? base : base.power(exponent));
        }
      }
      sum = Terms.sum(sum, isNegative ? term.apply(Op.NEG) : term);
    }
    return sum;
  }

  private static Expr number(Gaussian value) {
    Expr im = Terms.product(Expr.number(new BigDecimal(value.im())), Expr.I);
    return Terms.sum(Expr.number(new BigDecimal(value.re())), im);
  }
}
