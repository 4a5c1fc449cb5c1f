/**
 * The JavaScript side of the engine's ports, and the public JavaScript API. {@link
 * montel.platform.Platform} puts the ports together, and {@link montel.platform.Api} is behind
 * {@code engine.js}.
 */
package montel.platform;
