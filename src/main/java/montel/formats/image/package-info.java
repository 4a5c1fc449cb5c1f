/**
 * PNG and zip, written a piece at a time so that memory does not limit their size, and the text
 * chunks of a PNG.
 */
package montel.formats.image;
