/**
 * A script's loop as a family of maps with derivatives, in any precision, and Newton's method on
 * it. The instruments share these.
 */
package montel.dynamics.map;
