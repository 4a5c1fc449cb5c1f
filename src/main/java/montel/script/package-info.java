/**
 * The cdScript compiler's front end: text to a checked {@link montel.script.Script} in the IR, with
 * diagnostics. {@link montel.script.Compiler} is the way in.
 */
package montel.script;
