/**
 * The page. {@link montel.ui.Page} puts it together, and each feature takes what it needs from the
 * {@link montel.ui.PageContext}: the store for the state; the controls, drawer, toolbar and
 * notices; the tools, which decide what a click on a pane does; and the overlays, which are drawn
 * over a pane and into a saved PNG.
 */
package montel.ui;
