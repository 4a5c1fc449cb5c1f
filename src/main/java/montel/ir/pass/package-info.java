/**
 * Transformations from IR to IR: differentiation, loop unrolling, and the measures, which add what
 * a colouring needs to a program.
 */
package montel.ir.pass;
