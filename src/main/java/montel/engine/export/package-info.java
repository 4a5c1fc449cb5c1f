/**
 * Files that take many pictures to make: a PNG in strips, and the frames or the solid of a path.
 * Each is a chain of steps on one {@link montel.engine.export.FileExport}, and comes out as a
 * stream of bytes.
 */
package montel.engine.export;
