/** The entry point of the WebAssembly module. {@code docs/architecture.md} maps the packages. */
package montel;
