/**
 * From the parse tree to the IR: names, types, statements, expressions, and one program for each
 * plane.
 */
package montel.script.lowering;
