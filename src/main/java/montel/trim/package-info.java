/** A TeaVM plug-in that keeps locale data and unused code out of the WebAssembly module. */
package montel.trim;
