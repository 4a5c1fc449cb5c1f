/**
 * Finds special points: periodic and critical ones, centres, Misiurewicz and parabolic points, and
 * minibrots.
 */
package montel.dynamics.points;
