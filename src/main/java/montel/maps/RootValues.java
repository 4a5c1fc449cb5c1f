package montel.maps;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import montel.ir.Expr;
import montel.ir.Variable;
import montel.ir.pass.PolynomialRoots;
import montel.maps.algebra.RootFormula;
import montel.maps.notation.Formulas;
import montel.number.Complex;

/**
 * The values of a {@link RootFormula} in doubles, for one choice of the parameters after another.
 */
final class RootValues {
  private static final int MAX_STEPS = 200;

  /** The script's own limit is far lower; this one only keeps the analysis of a map finite. */
  private static final int MAX_DEGREE = 64;

  private final FastFormula formula;
  private final List<FastFormula> coefficients = new ArrayList<>();
  private final Complex[] roots;

  RootValues(RootFormula root) {
    formula =
        new FastFormula(root.formula().substitute(Map.of(RootFormula.EACH, Formulas.Z.read())));
    Expr polynomial = root.polynomial();
    if (polynomial != null) {
      for (Expr coefficient : PolynomialRoots.coefficients(polynomial, Formulas.Z, MAX_DEGREE)) {
        coefficients.add(new FastFormula(coefficient));
      }
    }
    roots = new Complex[polynomial == null ? 1 : Math.max(0, coefficients.size() - 1)];
    Arrays.fill(roots, Complex.ZERO);
  }

  List<Complex> at(Map<Variable, Complex> values) {
    formula.at(values);
    if (!coefficients.isEmpty()) {
      solve(values);
    }
    List<Complex> points = new ArrayList<>();
    for (Complex root : roots) {
      points.add(formula.apply(root));
    }
    return points;
  }

  /**
   * The iteration of {@link PolynomialRoots}, started near the last roots, which saves most steps.
   */
  private void solve(Map<Variable, Complex> values) {
    int degree = roots.length;
    Complex[] a = new Complex[degree + 1];
    for (int k = 0; k <= degree; k++) {
      a[k] = coefficients.get(k).at(values);
    }
    for (int k = 0; k < degree; k++) {
      boolean isWarm = roots[k].isFinite() && roots[k].abs() > 0;
      Complex nudge = new Complex(Math.cos(k + 1.0), Math.sin(k + 1.0));
      roots[k] = isWarm ? roots[k].plus(nudge.times(1e-3 * roots[k].abs())) : nudge;
    }
    double moved = 1;
    for (int step = 0; step < MAX_STEPS && moved > 1e-16; step++) {
      moved = 0;
      for (int i = 0; i < degree; i++) {
        Complex value = a[degree];
        Complex divisor = a[degree];
        for (int k = degree - 1; k >= 0; k--) {
          value = value.times(roots[i]).plus(a[k]);
          divisor = k == i ? divisor : divisor.times(roots[i].minus(roots[k]));
        }
        Complex change = value.over(divisor);
        roots[i] = roots[i].minus(change);
        moved += change.norm() / roots[i].norm();
      }
    }
  }
}
