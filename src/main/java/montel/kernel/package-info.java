/**
 * Compiles a program to a SIMD kernel that iterates in doubles, and samples scenes with it. {@link
 * montel.kernel.Kernels} is the way in, and {@code scripts/explain} prints what it makes of a
 * script.
 */
package montel.kernel;
