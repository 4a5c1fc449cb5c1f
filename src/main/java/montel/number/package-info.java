/**
 * Number types: complex doubles, floatexp (a double with a wide exponent), big floats and exact
 * decimals. {@link montel.number.Arithmetic} lets one algorithm run in doubles or in big floats.
 */
package montel.number;
