/**
 * How far a computed orbit can be from the true one, and what follows from that: the error bound,
 * the glitch test and the proof of an attracting cycle. All are formulas in the IR, so the direct
 * kernel, the perturbed kernel and the interpreter apply the very same tests.
 */
package montel.ir.bounds;
