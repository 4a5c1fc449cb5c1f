/**
 * Writes the perturbed kernel. In each loop a pixel is either <em>perturbed</em>, an offset from a
 * row of the reference orbit, or <em>direct</em>, a plain value. Each form has a stage of batches,
 * which makes only uneventful iterations, and a checked stage for all others. A fifth stage takes
 * the BLA steps.
 */
package montel.perturbation.codegen;
