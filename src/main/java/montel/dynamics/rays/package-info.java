/** External rays and equipotentials of polynomials, through the Böttcher coordinate. */
package montel.dynamics.rays;
