/** A pane shows one plane: its picture, its overlays, and the controls that float over them. */
package montel.ui.pane;
