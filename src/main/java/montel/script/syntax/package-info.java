/** Lexing and parsing around the ANTLR grammar, syntax errors in plain words, and highlighting. */
package montel.script.syntax;
