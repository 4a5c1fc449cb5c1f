/**
 * What the engine needs of its platform, and the messages that pass between its threads. The port
 * for running WebAssembly is {@link montel.wasm.WasmHost}, which the kernels use directly.
 */
package montel.engine.port;
