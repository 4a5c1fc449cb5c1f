package montel.maps.algebra;

import java.util.ArrayList;
import java.util.List;
import montel.ir.Expr;
import montel.ir.Op;
import montel.ir.Terms;
import montel.maps.notation.Formulas;

/** Splits a polynomial in one unknown into factors, and writes their roots as formulas. */
public final class FactorSolver {
  /** Bounds how many rotated copies of a root are listed. */
  private static final int MAX_TURNS = 64;

  private final int unknown;
  private final List<Polynomial> hints;
  private final List<Polynomial> factors = new ArrayList<>();

  private FactorSolver(int unknown, List<Polynomial> hints) {
    this.unknown = unknown;
    this.hints = new ArrayList<>(hints);
  }

  /**
   * Factors that have each root once. They need not be irreducible: they are those that show as
   * common divisors with a derivative or a hint, and those of quadratics.
   */
  public static List<Polynomial> factors(Polynomial product, int unknown, List<Polynomial> hints) {
    FactorSolver solver = new FactorSolver(unknown, hints);
    if (product.degree(unknown) > 0) {
      int order = product.order(unknown);
      Polynomial rest = Gcd.primitive(product.over(product.ring.power(unknown, order)), unknown);
      Polynomial repeated = Gcd.of(rest, rest.derivative(unknown));
      solver.hints.add(repeated);
      solver.split(product.ring.power(unknown, Math.min(1, order)));
      solver.split(rest.over(repeated));
    }
    return solver.factors;
  }

  private void split(Polynomial product) {
    int degree = product.degree(unknown);
    List<Polynomial> divisors = new ArrayList<>();
    if (degree > 1) {
      divisors.addAll(hints);
      for (int other = Ring.T + 1; other < Ring.UNKNOWNS; other++) {
        divisors.add(product.derivative(other));
      }
      divisors.add(quadraticFactor(product));
    }
    for (Polynomial divisor : divisors) {
      Polynomial common = Gcd.of(product, divisor);
      if (common.degree(unknown) > 0 && common.degree(unknown) < degree) {
        split(common);
        split(product.over(common));
        return;
      }
    }
    if (degree > 0) {
      factors.add(Gcd.primitive(product, unknown));
    }
  }

  /** A multiple of a factor of au² + bu + c, u being a power of the unknown; or else zero. */
  private Polynomial quadraticFactor(Polynomial p) {
    int half = p.degree(unknown) / 2;
    if (p.degree(unknown) != 2 * half || stride(p, unknown) % half != 0) {
      return p.ring.whole(0, 0);
    }
    Polynomial twiceA = p.leading(unknown).plus(p.leading(unknown));
    Polynomial b = p.coefficient(unknown, half);
    Polynomial product = twiceA.times(p.coefficient(unknown, 0));
    Polynomial root = b.times(b).minus(product).minus(product).squareRoot();
    return root == null
        ? p.ring.whole(0, 0)
        : twiceA.times(p.ring.power(unknown, half)).plus(b).minus(root);
  }

  /** The greatest k for which the polynomial is one in the kth power of the unknown. */
  private static int stride(Polynomial p, int unknown) {
    int stride = 0;
    for (int i = 0; i < p.monomials.length; i++) {
      for (int rest = p.exponent(i, unknown); rest > 0; ) {
        int next = stride % rest;
        stride = rest;
        rest = next;
      }
    }
    return stride;
  }

  /** All the roots of a factor, in which no other of z and t occurs. */
  public static List<RootFormula> roots(Polynomial factor, int unknown) {
    int stride = stride(factor, unknown);
    Ring.require(stride <= MAX_TURNS);
    List<RootFormula> roots = new ArrayList<>();
    for (RootFormula power : rootsOfPowers(factor, unknown, stride)) {
      Expr first =
          switch (power.formula().equals(Expr.ONE) ? 1 : stride) {
            case 1 -> power.formula();
            case 2 -> power.formula().apply(Op.SQRT);
            default -> Expr.of(Op.POW, power.formula(), Expr.ONE.over(Expr.number(stride)));
          };
      for (int k = 0; k < stride; k++) {
        roots.add(power.with(turned(first, k, stride, factor.ring)));
      }
    }
    return roots;
  }

  /** A value times the kth of the nth roots of 1. */
  private static Expr turned(Expr value, int k, int n, Ring ring) {
    if (4 * k % n == 0) {
      Expr upright = 4 * k / n % 2 == 0 ? value : Terms.product(Expr.I, value);
      return 2 * k < n ? upright : upright.apply(Op.NEG);
    }
    Fraction angle = new Fraction(ring.whole(0, 2L * k), ring.whole(n, 0));
    return Terms.product(angle.times(ring.unknown(Expr.PI)).formula().apply(Op.EXP), value);
  }

  private static List<RootFormula> rootsOfPowers(Polynomial factor, int unknown, int stride) {
    int degree = factor.degree(unknown) / stride;
    Polynomial leading = factor.leading(unknown);
    if (degree > 2) {
      Expr sum = Expr.ZERO;
      for (int k = degree; k >= 0; k--) {
        Expr power = k == 0 ? Expr.ONE : k == 1 ? Formulas.Z.read() : Formulas.Z.read().power(k);
        sum =
            Terms.sum(sum, Terms.product(factor.coefficient(unknown, k * stride).formula(), power));
      }
      return List.of(new RootFormula(RootFormula.EACH.read(), sum, degree));
    }
    Fraction constant = new Fraction(factor.coefficient(unknown, 0), leading);
    if (degree == 1) {
      return List.of(RootFormula.of(constant.times(-1, 0).formula()));
    }
    Fraction mean =
        new Fraction(factor.coefficient(unknown, stride), leading.times(Gaussian.of(-2, 0)));
    Expr half = mean.times(mean).minus(constant).formula().apply(Op.SQRT);
    return List.of(
        RootFormula.of(mean.formula().plus(half)), RootFormula.of(mean.formula().minus(half)));
  }
}
