/**
 * Keeps a pane's picture up to date: asks the engine for previews, keyframes and full renderings,
 * and paints them on the canvas.
 */
package montel.ui.pane.picture;
