/**
 * Turns pointer and key events on a pane into pans, zooms, drags of handles, and uses of the
 * selected tool.
 */
package montel.ui.pane.input;
