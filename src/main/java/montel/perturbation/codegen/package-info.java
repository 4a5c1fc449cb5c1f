/**
 * Writes the perturbed kernel. In each loop a pixel is either <em>perturbed</em>, an offset from a
 * row of the reference orbit, or <em>direct</em>, a plain value. Both forms have a fast stage,
 * which makes only uneventful iterations, and a checked stage for all others.
 */
package montel.perturbation.codegen;
