/** Other programs' palettes: Fractint maps, and GIMP and Ultra Fractal gradients. */
package montel.formats.palette;
