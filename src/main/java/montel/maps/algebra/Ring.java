package montel.maps.algebra;

import java.util.ArrayList;
import java.util.List;
import montel.ir.Expr;
import montel.maps.notation.Formulas;

/**
 * The unknowns of one map's polynomials, and the budget for work on them. After z and an
 * exponential t come the parameters, and whatever else does not depend on z, such as π or
 * exp(2πiθ).
 */
public final class Ring {
  public static final int Z = 0;
  public static final int T = 1;

  /** As many as have their exponents in one long. */
  static final int UNKNOWNS = 8;

  /** Operations on terms, weighted by size: about a tenth of a second in a browser. */
  private static final int BUDGET = 300_000;

  /** The formula is not of a kind, or not of a size, that the algebra serves. */
  public static final class OutOfReach extends RuntimeException {
    private static final long serialVersionUID = 1;
  }

  private final List<Expr> unknowns = new ArrayList<>(List.of(Formulas.Z.read(), Expr.ZERO));
  private int work;

  Expr meaning(int unknown) {
    return unknowns.get(unknown);
  }

  /** The unknown that stands for z, or for a value that does not depend on z. */
  public Fraction unknown(Expr meaning) {
    if (!unknowns.contains(meaning)) {
      require(unknowns.size() < UNKNOWNS);
      unknowns.add(meaning);
    }
    return Fraction.of(power(unknowns.indexOf(meaning), 1));
  }

  public Polynomial power(int unknown, int exponent) {
    return Polynomial.term(this, Polynomial.monomial(unknown, exponent), Gaussian.ONE);
  }

  public Polynomial whole(long re, long im) {
    return Polynomial.term(this, 0, Gaussian.of(re, im));
  }

  void spend(int operations) {
    work += operations;
    require(work < BUDGET);
  }

  static void require(boolean isInReach) {
    if (!isInReach) {
      throw new OutOfReach();
    }
  }
}
