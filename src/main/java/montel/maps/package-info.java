/**
 * A map as typed on a blackboard, translated to cdScript: its singular orbits, its stopping test
 * and its views. {@link montel.maps.TypedMap} is the way in.
 */
package montel.maps;
