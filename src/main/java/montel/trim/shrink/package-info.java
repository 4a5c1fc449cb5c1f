/**
 * Rewrites TeaVM's module at build time, so that it does the same in fewer gzipped bytes. Start at
 * {@link montel.trim.shrink.Shrinker}, which lists the passes. The encodings are those of the
 * WebAssembly 3.0 specification, chapter 5, "Binary Format".
 */
package montel.trim.shrink;
