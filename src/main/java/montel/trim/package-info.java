/**
 * Keeps the WebAssembly module small, at build time. A TeaVM plug-in keeps locale data and unused
 * code out of it, and {@code shrink} rewrites the result.
 */
package montel.trim;
