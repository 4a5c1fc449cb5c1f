package montel.colour;

import java.util.Arrays;
import montel.scene.Samples;

/** Colours by the reported value. */
final class ValueShader {
  /** The share of real values, at either end, that may lie beyond the colours' range. */
  private static final double OUTLIERS = 0.01;

  private static final double REAL_TURNS = 0.85;
  private static final int SELECTED = 512;
  private static final int RING_SHADE = 56;

  private ValueShader() {}

  static Shader of(ColourSettings settings) {
    Samples sampled = settings.statistics().finished;
    for (float part : sampled.im) {
      if (part != 0 && !Float.isNaN(part)) {
        return complex(settings);
      }
    }
    return real(settings, sampled.re);
  }

  /** The argument goes once round the palette; a ring of shade marks each doubling in modulus. */
  private static Shader complex(ColourSettings settings) {
    int[] table = settings.palette().table();
    double laps = Math.max(1, Math.rint(settings.density()));
    return (samples, i) -> {
      float re = samples.re[i];
      float im = samples.im[i];
      double turns = settings.offset() + laps * ColourWheel.turns(re, im);
      // The fraction of log₂|z|: the last bit of |z|²'s exponent, then its mantissa, which is
      // nearly its logarithm.
      int ring = ~Float.floatToRawIntBits(2 * (re * re + im * im)) >> 16 & 0xFF;
      return Rgb.mix(at(table, turns), Rgb.BLACK, ring * RING_SHADE >> 8);
    };
  }

  /** The range of the values in view is spread over the palette. */
  private static Shader real(ColourSettings settings, float[] values) {
    double[] sorted = sortedSelection(values);
    int margin = (int) (sorted.length * OUTLIERS);
    double min = sorted.length == 0 ? 0 : sorted[margin];
    double max = sorted.length == 0 ? 0 : sorted[sorted.length - 1 - margin];
    double rate = REAL_TURNS * settings.density() / (max > min ? max - min : 1);
    int[] table = settings.palette().table();
    return (samples, i) -> at(table, settings.offset() + rate * (samples.re[i] - min));
  }

  private static double[] sortedSelection(float[] values) {
    double[] finite = new double[SELECTED];
    int size = 0;
    for (int i = 0; i < values.length; i += values.length / SELECTED + 1) {
      if (Float.isFinite(values[i])) {
        finite[size++] = values[i];
      }
    }
    double[] sorted = Arrays.copyOf(finite, size);
    Arrays.sort(sorted);
    return sorted;
  }

  private static int at(int[] table, double turns) {
    return table[(int) (long) (turns * Palette.STEPS) & Palette.STEPS - 1];
  }
}
