/**
 * Decides in which precision each pixel is computed, and computes those that doubles cannot: by
 * perturbation from reference orbits, or exactly. See docs/deep-zoom.md.
 */
package montel.perturbation;
