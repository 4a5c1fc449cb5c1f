/**
 * Files in and out. {@link montel.formats.Formats} recognises a file by its content and hands it to
 * a reader, which returns a scene with notices or throws {@code InputException}.
 */
package montel.formats;
