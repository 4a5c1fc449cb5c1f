/**
 * The gallery's examples, as data: a class for each chapter, listed in {@link
 * montel.gallery.Examples}.
 */
package montel.gallery;
