/** Reference orbits in big floats, laid out as tables for the perturbed kernel, with their BLA. */
package montel.perturbation.reference;
