/**
 * Blackboard and TeX notation to a formula ({@link montel.maps.notation.MapParser}), and a formula
 * to cdScript.
 */
package montel.maps.notation;
