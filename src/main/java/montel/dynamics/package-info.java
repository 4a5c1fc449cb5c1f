/**
 * The instruments: questions about a script's map, such as where a ray lands, with their findings
 * and the marks that keep them in a scene. {@link montel.dynamics.Instrument} is the way in.
 */
package montel.dynamics;
