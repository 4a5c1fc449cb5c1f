/** A TeaVM plug-in that keeps Java's locale data out of the WebAssembly module. */
package montel.trim;
