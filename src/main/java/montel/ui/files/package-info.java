/** Opening and saving files in the page. The formats themselves are in {@code montel.formats}. */
package montel.ui.files;
