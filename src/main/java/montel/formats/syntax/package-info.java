/**
 * What the readers share: text encodings, lines, named values, TOML and binary property lists, all
 * with bounds on their input.
 */
package montel.formats.syntax;
