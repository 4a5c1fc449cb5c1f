/** Paths in the parameter plane, and the solid that the Julia sets along one sweep out. */
package montel.dynamics.path;
