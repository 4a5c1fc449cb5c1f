/**
 * The script's card: the editor with its highlighting and diagnostics, a field for each default,
 * and the probes.
 */
package montel.ui.editor;
