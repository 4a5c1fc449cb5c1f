package montel.colour;

import java.util.ArrayList;
import java.util.List;
import montel.scene.Samples;

/**
 * The shaders for pixels of count 0. Where cycles are measured the shade is the period, or 0 if no
 * cycle was found, and the value is the multiplier or a point of the cycle.
 */
final class InteriorShaders {
  private static final int MAX_PERIODS_LISTED = 12;

  private InteriorShaders() {}

  static Shader of(ColourSettings settings) {
    return switch (settings.setup().measure()) {
      case COUNT, DISTANCE -> (samples, i) -> settings.interior();
      case PERIOD -> new Periods(settings, settings.wheel());
      case MULTIPLIER -> new Multipliers(settings.interior(), settings.wheel());
      case CYCLE -> Cycles.of(settings);
    };
  }

  private static int period(Samples samples, int i) {
    return (int) samples.shades[i];
  }

  /** Successive periods are the golden angle apart in hue. */
  private record Periods(ColourSettings settings, ColourWheel wheel) implements Shader {
    @Override
    public int rgb(Samples samples, int i) {
      return period(samples, i) > 0 ? colour(period(samples, i)) : settings.interior();
    }

    /** Periods 8 or 13 apart have nearly one hue, so they differ in lightness too. */
    private int colour(int period) {
      int hue = wheel.hue((period - 1) * ColourWheel.GOLDEN);
      int tone = (period - 1) / 6 % 3;
      return tone == 0 ? hue : Rgb.mix(hue, tone == 1 ? Rgb.WHITE : BasinShader.SHADOW, 104);
    }

    @Override
    public List<Legend> legends() {
      List<Legend.Entry> entries = new ArrayList<>();
      int period = nextPeriod(0);
      while (period > 0 && entries.size() < MAX_PERIODS_LISTED) {
        entries.add(new Legend.Entry(String.valueOf(period), colour(period)));
        period = nextPeriod(period);
      }
      String note = period > 0 ? "Longer periods have colours too." : "";
      return entries.isEmpty() ? List.of() : List.of(new Legend("Periods", entries, note));
    }

    /** The least sampled period above this one, or 0. */
    private int nextPeriod(int after) {
      Samples sampled = settings.statistics().unfinished;
      int next = 0;
      for (int i = 0; i < sampled.size(); i++) {
        int period = period(sampled, i);
        next = period > after && (next == 0 || period < next) ? period : next;
      }
      return next;
    }
  }

  /** The unit disc: pale at the centre, with the full hue of the argument at the rim. */
  private record Multipliers(int none, ColourWheel wheel) implements Shader {
    @Override
    public int rgb(Samples samples, int i) {
      return period(samples, i) > 0 ? colour(samples.re[i], samples.im[i]) : none;
    }

    private int colour(double re, double im) {
      double modulus = Math.sqrt(re * re + im * im);
      return Rgb.between(
          ColourWheel.PALE, wheel.hue(ColourWheel.turns(re, im)), modulus < 1 ? modulus : 1);
    }

    @Override
    public List<Legend> legends() {
      List<Legend.Entry> entries =
          List.of(
              new Legend.Entry("0", colour(0, 0)),
              new Legend.Entry("1", colour(1, 0)),
              new Legend.Entry("i", colour(0, 1)),
              new Legend.Entry("−1", colour(-1, 0)),
              new Legend.Entry("−i", colour(0, -1)));
      return List.of(new Legend("Multiplier", entries, ""));
    }
  }

  private record Cycles(int none, Attractors attractors) implements Shader {
    static Cycles of(ColourSettings settings) {
      Attractors attractors = settings.attractors();
      Samples sampled = settings.statistics().unfinished;
      for (int i = 0; i < sampled.size(); i++) {
        if (period(sampled, i) > 0) {
          attractors.observe(sampled.re[i], sampled.im[i], period(sampled, i));
        }
      }
      attractors.assignColours();
      return new Cycles(settings.interior(), attractors);
    }

    @Override
    public int rgb(Samples samples, int i) {
      int period = period(samples, i);
      return period > 0 ? attractors.rgb(samples.re[i], samples.im[i], period) : none;
    }

    @Override
    public List<Legend> legends() {
      return attractors.legends("Cycles");
    }
  }
}
