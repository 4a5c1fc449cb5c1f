/**
 * Static analyses of the IR. Each proves a property that a shortcut or an instrument depends on, or
 * finds the map that a program iterates.
 */
package montel.ir.analysis;
