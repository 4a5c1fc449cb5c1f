/** The orbit of one point, and its fate: escape, or the cycle that attracts it. */
package montel.dynamics.orbit;
