package montel.colour;

import montel.kernel.Samples;

/** Colours by a scale's position in a palette. */
final class Gradient implements Shader {
  private final Scale scale;
  private final int[] table;
  private final double rate;
  private final double start;

  /** The position, in turns, is density × scale + offset. */
  Gradient(Scale scale, Palette palette, double density, double offset) {
    this.scale = scale;
    table = palette.table();
    rate = density * Palette.STEPS;
    start = offset * Palette.STEPS;
  }

  @Override
  public int rgb(Samples samples, int i) {
    return table[(int) (long) (start + rate * scale.at(samples, i)) & Palette.STEPS - 1];
  }
}
