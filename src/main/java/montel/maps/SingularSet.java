package montel.maps;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import montel.ir.Expr;
import montel.ir.Op;
import montel.ir.Terms;
import montel.maps.algebra.FactorSolver;
import montel.maps.algebra.Fraction;
import montel.maps.algebra.Gcd;
import montel.maps.algebra.Polynomial;
import montel.maps.algebra.RationalForm;
import montel.maps.algebra.Ring;
import montel.maps.algebra.RootFormula;
import montel.number.Complex;
import org.jspecify.annotations.Nullable;

/** A map's critical points and asymptotic values, as formulas in its parameters. */
final class SingularSet {
  /**
   * A critical point is listed as itself where there is a formula for it, and else by its image.
   */
  enum Role {
    CRITICAL_POINT,
    CRITICAL_VALUE,
    ASYMPTOTIC_VALUE,
    START
  }

  /** Where a singular orbit starts. */
  record Start(RootFormula root, Role role) {}

  final List<Start> starts = new ArrayList<>();

  /** The poles of a rational map. With the starts, they show where its dynamics takes place. */
  final List<RootFormula> poles = new ArrayList<>();

  /** The image of infinity, if that is finite and a critical orbit passes through it. */
  @Nullable Expr afterInfinity;

  /** Whether infinitely many singular values are left out. */
  boolean isPartial;

  SingularSet() {}

  /** Throws {@link Ring.OutOfReach} if the map is too large. */
  SingularSet(RationalForm form) {
    if (form.exponent == null) {
      ofRational(form.fraction, form.ring);
    } else {
      ofExponential(form.fraction, form.exponent, form.ring);
    }
  }

  void add(RootFormula root, Role role) {
    starts.add(new Start(root, role));
  }

  private void ofRational(Fraction f, Ring ring) {
    Polynomial wronskian = f.wronskian(Ring.Z);
    boolean hasMultiplePole = addCriticalPoints(wronskian, f, f.bottom, ring);
    // By the Riemann–Hurwitz formula there are 2d − 2 critical points. Those not found are
    // infinite.
    int degree = Math.max(f.top.degree(Ring.Z), f.bottom.degree(Ring.Z));
    Fraction limit = f.limit(Ring.Z, true);
    if (limit != null && (hasMultiplePole || wronskian.degree(Ring.Z) < 2 * degree - 2)) {
      afterInfinity = limit.formula();
      add(RootFormula.of(afterInfinity), Role.CRITICAL_VALUE);
    }
    for (Polynomial factor : FactorSolver.factors(f.bottom, Ring.Z, List.of())) {
      poles.addAll(FactorSolver.roots(factor, Ring.Z));
    }
  }

  /** Adds the roots that are not poles, and returns whether any is one. */
  private boolean addCriticalPoints(Polynomial slope, Fraction f, Polynomial undefined, Ring ring) {
    Polynomial fixed = f.top.minus(f.bottom.times(ring.power(Ring.Z, 1)));
    boolean hasPole = false;
    for (Polynomial factor :
        FactorSolver.factors(slope, Ring.Z, List.of(undefined, fixed, f.top))) {
      if (Gcd.of(factor, undefined).degree(Ring.Z) > 0) {
        hasPole = true;
      } else if (factor.degree(Ring.Z) > 2
          && Gcd.of(factor, f.top).degree(Ring.Z) > 0
          && Gcd.of(factor, fixed).degree(Ring.Z) == 0) {
        // Multiple zeros all have one image, which spares the script the search for them.
        add(RootFormula.of(Expr.ZERO), Role.CRITICAL_VALUE);
      } else {
        for (RootFormula root : FactorSolver.roots(factor, Ring.Z)) {
          add(root, Role.CRITICAL_POINT);
        }
      }
    }
    return hasPole;
  }

  /** With t = exp g, the derivative's factors in z alone and in t alone have formulas for roots. */
  private void ofExponential(Fraction f, Fraction g, Ring ring) {
    Fraction rate = g.slope();
    Polynomial byT = f.wronskian(Ring.T).times(ring.power(Ring.T, 1));
    Polynomial slope = f.wronskian(Ring.Z).times(rate.bottom).plus(byT.times(rate.top));
    if (slope.isZero()) {
      return;
    }
    Polynomial inZ = Gcd.content(slope, Ring.T);
    Polynomial inT = Gcd.content(slope.over(inZ), Ring.Z);
    addCriticalPoints(inZ, f, f.bottom.times(g.bottom), ring);
    // The rest has infinitely many roots, unless they are fixed, as under Newton's method.
    Polynomial fixed = f.top.minus(f.bottom.times(ring.power(Ring.Z, 1)));
    Polynomial rest = slope.over(inZ).over(inT);
    isPartial = rest.over(Gcd.of(rest, fixed)).degree(Ring.T) > 0;
    for (Polynomial factor : FactorSolver.factors(inT, Ring.T, List.of(f.bottom, fixed, f.top))) {
      if (factor.order(Ring.T) == 0 && Gcd.of(factor, f.bottom).degree(Ring.T) == 0) {
        for (RootFormula root : FactorSolver.roots(factor, Ring.T)) {
          addPeriodic(root, f, g, ring);
        }
      }
    }
    for (int end = 0; end < 2; end++) {
      Fraction limit = f.limit(Ring.T, end == 1);
      limit = limit == null ? null : limit.limit(Ring.Z, true);
      if (limit != null) {
        add(RootFormula.of(limit.formula()), Role.ASYMPTOTIC_VALUE);
      }
    }
  }

  /** One of the critical points at which the exponential has the value t. */
  private void addPeriodic(RootFormula t, Fraction f, Fraction g, Ring ring) {
    Fraction rate = g.slope();
    if (!rate.has(Ring.Z)) {
      // The others are its translates, and have its fate if f or f − z is periodic.
      Fraction z = Fraction.of(ring.power(Ring.Z, 1));
      isPartial |= f.has(Ring.Z) && f.minus(z).has(Ring.Z);
      Fraction origin = z.minus(g.over(rate));
      Fraction exact = logarithm(t.formula(), ring);
      Fraction log = exact != null ? exact : ring.unknown(t.formula().apply(Op.LOG));
      add(t.with(origin.plus(log.over(rate)).formula()), Role.CRITICAL_POINT);
    } else if (f.has(Ring.Z)) {
      isPartial = true;
    } else {
      Expr value = at(f.top, t.formula()).over(at(f.bottom, t.formula()));
      add(t.with(new RationalForm(value).fraction.formula()), Role.CRITICAL_VALUE);
    }
  }

  /** The logarithm of a 24th root of 1, as a multiple of π; null for any other value. */
  private static @Nullable Fraction logarithm(Expr value, Ring ring) {
    Complex number = value.reads().isEmpty() ? new FastFormula(value).at(Map.of()) : Complex.ZERO;
    double twelfths = 12 * number.arg() / Math.PI;
    if (!(Math.abs(number.abs() - 1) + Math.abs(twelfths - Math.rint(twelfths)) < 1e-14)) {
      return null;
    }
    return new Fraction(ring.whole(0, Math.round(twelfths)), ring.whole(12, 0))
        .times(ring.unknown(Expr.PI));
  }

  /** Horner's rule. */
  private static Expr at(Polynomial inT, Expr t) {
    Expr sum = Expr.ZERO;
    for (int k = inT.degree(Ring.T); k >= 0; k--) {
      sum = Terms.sum(Terms.product(sum, t), inT.coefficient(Ring.T, k).formula());
    }
    return sum;
  }
}
