/**
 * Exact algebra on a map's formula. {@link montel.maps.algebra.RationalForm} turns it into a
 * quotient of polynomials, and {@link montel.maps.algebra.FactorSolver} finds their roots as
 * formulas.
 */
package montel.maps.algebra;
