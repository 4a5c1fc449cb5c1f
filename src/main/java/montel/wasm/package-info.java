/**
 * Encodes WebAssembly modules in the binary format, with only the instructions that kernels use.
 * {@link montel.wasm.WasmHost} is the port through which they are compiled and run.
 */
package montel.wasm;
