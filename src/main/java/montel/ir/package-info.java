/**
 * The intermediate representation (IR) of a script, from which everything else is derived: four
 * statements over immutable expression graphs, with their interpreter and printer.
 */
package montel.ir;
