/**
 * Big-float arithmetic in SIMD WebAssembly, for reference orbits. A loop's formulas become a tape
 * of operations on registers in linear memory, and a small emitted module runs that tape with no
 * allocation.
 */
package montel.perturbation.bigfloat;
