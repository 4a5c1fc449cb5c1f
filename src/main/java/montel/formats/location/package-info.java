/**
 * Other programs' locations: Kalles Fraktaler, Fraktaler 3 and FractalStream. Their formulas become
 * cdScript.
 */
package montel.formats.location;
