/** Layers drawn over a picture, on a pane and in a saved PNG: axes, orbits and points to drag. */
package montel.ui.pane.overlay;
