/**
 * Turns samples into pixels, without iterating. {@link montel.colour.SampleStatistics} condenses
 * the coarse level into the least count, a histogram and a few thousand samples. From those, {@link
 * montel.colour.Painter} builds one shader for each kind of pixel. The shaders' tables are indexed
 * by the bits of the count as a float, which spaces them logarithmically with no logarithm per
 * pixel.
 */
package montel.colour;
