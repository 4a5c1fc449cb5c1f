package montel.colour;

import java.util.Arrays;
import montel.scene.Samples;

/** Colours by a scale's position in a palette. */
final class GradientShader implements Shader {
  /** The table of pixels has 2⁹ entries to each doubling of the count, for at most 14 doublings. */
  private static final int RESOLUTION_BITS = 9;

  private static final int MAX_ENTRIES = 14 << RESOLUTION_BITS;

  /** The table ends where its entries would be more steps of the palette apart than this. */
  private static final double MAX_GAP = 5;

  private final ColourScale scale;
  private final int[] colours;
  private final double rate;
  private final double start;
  private int[] table = {};

  /** The position, in turns, is density × scale + offset. */
  GradientShader(ColourScale scale, Palette palette, double density, double offset) {
    this.scale = scale;
    colours = palette.table();
    rate = density * Palette.STEPS;
    start = offset * Palette.STEPS;
  }

  @Override
  public int rgb(Samples samples, int i) {
    return colourAt(scale.at(samples, i));
  }

  /** The inner loop of nearly every picture: one look-up a pixel, for a scale by count. */
  @Override
  public int paint(Samples samples, int from, int end, int[] pixels, int shift, int interior) {
    if (table.length == 0) {
      table = tabulate();
    }
    int[] known = table;
    int[] counts = samples.counts;
    int[] tags = samples.tags;
    float[] shades = samples.shades;
    int whole = scale.wholeOrigin;
    float rest = scale.restOfOrigin;
    for (int i = from; i < end; i++) {
      int count = counts[i];
      if (count <= 0) {
        pixels[i + shift] = interior;
        continue;
      }
      int entry =
          LookupTable.bits(count - whole + (shades[i] - rest))
              >>> LookupTable.MANTISSA - RESOLUTION_BITS;
      if (entry >= known.length || tags[i] != 0) {
        return i;
      }
      pixels[i + shift] = known[entry];
    }
    return end;
  }

  private int[] tabulate() {
    int[] pixels = new int[MAX_ENTRIES];
    double last = scale.table.atEntry(0, RESOLUTION_BITS);
    for (int entry = 0; entry < pixels.length; entry++) {
      double place = scale.table.atEntry(entry, RESOLUTION_BITS);
      if ((place - last) * rate > MAX_GAP) {
        return Arrays.copyOf(pixels, entry);
      }
      pixels[entry] = Rgb.toPixel(colourAt(place));
      last = place;
    }
    return pixels;
  }

  private int colourAt(double place) {
    return colours[(int) (long) (start + rate * place) & Palette.STEPS - 1];
  }
}
