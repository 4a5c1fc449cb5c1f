/**
 * The {@link montel.scene.Scene}, a flat record of text that describes a picture; its typed keys
 * and its link; the grid that maps pixels to numbers; and the samples computed on that grid.
 */
package montel.scene;
