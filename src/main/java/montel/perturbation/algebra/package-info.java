/** Cuts a program into segments, and derives the formulas of their offsets from a reference. */
package montel.perturbation.algebra;
