/**
 * The code generator's back end, which knows nothing of scripts: vector expressions, elementary
 * functions built of them, and graphs of stages that are written as WebAssembly SIMD and run.
 */
package montel.kernel.simd;
