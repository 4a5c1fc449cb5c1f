/** The gallery's dialog and its thumbnails. The examples are in {@code montel.gallery}. */
package montel.ui.gallery;
