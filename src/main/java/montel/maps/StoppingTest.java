package montel.maps;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import montel.ir.Expr;
import montel.ir.Op;
import montel.ir.Terms;
import montel.maps.algebra.Fraction;
import montel.maps.algebra.Polynomial;
import montel.maps.algebra.RationalForm;
import montel.maps.algebra.Ring;
import montel.maps.notation.Formulas;
import org.jspecify.annotations.Nullable;

/**
 * When a map's loop ends.
 *
 * @param radius past which z escapes; null if that is not tested
 * @param direction the comparison, a LESS, under which z escapes if it does so in one direction
 *     only
 * @param converges whether the loop also ends on a cycle
 * @param multiplier of the fixed point at infinity, where the radius holds only if that attracts
 */
record StoppingTest(
    @Nullable Expr radius, @Nullable Expr direction, boolean converges, @Nullable Expr multiplier) {
  static final StoppingTest CYCLE = new StoppingTest(null, null, true, null);

  /** exp(50) is 5e21, after which a double has no digit left of the next exponential's phase. */
  private static final Expr MAX_EXPONENT = Expr.number(50);

  /** For maps of which no radius is known. */
  static final Expr FAR = Expr.number(1e20);

  static StoppingTest escape(Expr radius) {
    return new StoppingTest(radius, null, false, null);
  }

  /** Convergence, or escape to an attracting cycle through infinity. */
  static StoppingTest cycleOrEscape(Expr radius) {
    return new StoppingTest(radius, null, true, null);
  }

  static StoppingTest of(RationalForm form) {
    return form.exponent == null
        ? ofRational(form.fraction, form.ring)
        : ofExponential(form.fraction, form.exponent);
  }

  /**
   * Let f be N/D, with N monic of degree n, and let S be the sum of the moduli of their other
   * coefficients. If D has a degree below n − 1, then |z| > 1 + S gives |f(z)| > |z|. If it has the
   * term m·zⁿ⁻¹, then m is the multiplier at infinity and is left out of S, and the radius is 1 +
   * S/(1 − |m|).
   */
  private static StoppingTest ofRational(Fraction f, Ring ring) {
    int n = f.top.degree(Ring.Z);
    if (n <= f.bottom.degree(Ring.Z)) {
      return CYCLE;
    }
    Polynomial leading = f.top.leading(Ring.Z);
    List<Fraction> others = ratios(f.top, n, Fraction.of(leading));
    others.addAll(ratios(f.bottom, n - 1, Fraction.of(leading)));
    Fraction m = new Fraction(f.bottom.coefficient(Ring.Z, n - 1), leading);
    if (m.top.isZero()) {
      return escape(sumOfModuli(1, others));
    }
    Fraction step = f.minus(Fraction.of(ring.power(Ring.Z, 1)));
    Fraction shift = step.limit(Ring.Z, true);
    if (shift != null) {
      return shift.top.isZero() || n == 1 ? CYCLE : ofParabolic(step.minus(shift), shift);
    }
    Expr size = modulus(m);
    Expr radius = Expr.ONE.plus(Terms.quotient(sumOfModuli(0, others), Expr.ONE.minus(size)));
    if (!size.reads().isEmpty()) {
      return new StoppingTest(radius, null, true, size);
    }
    // The margin keeps a multiplier such as exp(2πiθ) from passing for attracting.
    boolean attracts = value(size) < 1 - 1e-12;
    return attracts ? escape(radius.reads().isEmpty() ? atLeast(value(radius)) : radius) : CYCLE;
  }

  /**
   * For a·zᵈ + b with a fixed, a radius that serves the orbit of 0 whatever b is; else null. An
   * orbit escapes once it is past both this and |b|, and if b is past it, so is the first iterate.
   */
  static @Nullable Expr ofCriticalOrbit(Fraction f) {
    int degree = f.top.degree(Ring.Z);
    boolean isUnicritical =
        degree > 1
            && f.bottom.degree(Ring.Z) == 0
            && f.top.derivative(Ring.Z).order(Ring.Z) == degree - 1;
    Fraction a = isUnicritical ? new Fraction(f.top.leading(Ring.Z), f.bottom) : null;
    return a != null && a.isNumber() ? atLeast(Math.max(1, 2 / a.round().abs())) : null;
  }

  /**
   * For f = z + a + M/D, with D monic and of higher degree than M. Let R be 1 plus the moduli of
   * D's other coefficients and of those of 2M/a. Past R the last term is below |a|/2, so orbits
   * stay in the half-plane that lies beyond R in the direction of a, and move along it.
   */
  private static StoppingTest ofParabolic(Fraction rest, Fraction a) {
    int degree = rest.bottom.degree(Ring.Z);
    Fraction leading = Fraction.of(rest.bottom.leading(Ring.Z));
    List<Fraction> terms = ratios(rest.bottom, degree, leading);
    terms.addAll(ratios(rest.top.plus(rest.top), degree, leading.times(a)));
    Expr along = Formulas.Z.read().over(a.formula()).apply(Op.RE).times(modulus(a));
    return new StoppingTest(null, sumOfModuli(1, terms).less(along), false, null);
  }

  /** The coefficients of the powers of z below a degree, each over the divisor. */
  private static List<Fraction> ratios(Polynomial p, int degree, Fraction divisor) {
    List<Fraction> ratios = new ArrayList<>();
    for (int k = 0; k < degree; k++) {
      if (!p.coefficient(Ring.Z, k).isZero()) {
        ratios.add(Fraction.of(p.coefficient(Ring.Z, k)).over(divisor));
      }
    }
    return ratios;
  }

  private static Expr modulus(Fraction value) {
    return value.unsignedFormula().apply(Op.ABS);
  }

  private static double value(Expr real) {
    return new FastFormula(real).at(Map.of()).re();
  }

  /** Constant terms are gathered in one number. */
  private static Expr sumOfModuli(double first, List<Fraction> terms) {
    double fixed = first;
    for (Fraction term : terms) {
      fixed += modulus(term).reads().isEmpty() ? value(modulus(term)) : 0;
    }
    Expr sum = atLeast(fixed);
    for (Fraction term : terms) {
      sum = modulus(term).reads().isEmpty() ? sum : Terms.sum(sum, modulus(term));
    }
    return sum;
  }

  /** Rounded up to three digits. */
  private static Expr atLeast(double value) {
    if (!Double.isFinite(value)) {
      throw new Ring.OutOfReach();
    }
    return Expr.number(BigDecimal.valueOf(value).round(new MathContext(3, RoundingMode.UP)));
  }

  /** With t = exp g, orbits escape towards whichever of t = 0 and t = ∞ is a pole of f. */
  private static StoppingTest ofExponential(Fraction f, Fraction g) {
    Fraction left = f.limit(Ring.T, false);
    Fraction right = f.limit(Ring.T, true);
    if (left == null && right == null) {
      return new StoppingTest(
          null, MAX_EXPONENT.less(RationalForm.realPart(g, true).apply(Op.ABS)), false, null);
    }
    if (left != null && right != null) {
      boolean grows = left.limit(Ring.Z, true) == null || right.limit(Ring.Z, true) == null;
      return grows ? cycleOrEscape(FAR) : CYCLE;
    }
    Fraction other = left != null ? left : Objects.requireNonNull(right);
    Expr exponent = RationalForm.realPart(left != null ? g : g.times(-1, 0), false);
    return new StoppingTest(
        other.limit(Ring.Z, true) == null ? FAR : null, MAX_EXPONENT.less(exponent), false, null);
  }
}
