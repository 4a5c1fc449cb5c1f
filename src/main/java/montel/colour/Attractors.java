package montel.colour;

import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import montel.number.Decimal;
import montel.scene.Numbers;

/**
 * The points that orbits tend to, and their colours. Each takes its colour from the {@link
 * ColourWheel}, unless a neighbour looks the same. Basins share their boundary, so a view that
 * shows the boundary shows both neighbours, and always recolours the same one of the two.
 */
final class Attractors {
  /** With more than this many, they are taken to be infinitely many, or to vary continuously. */
  private static final int MAX_KNOWN = 32;

  private static final int MAX_LISTED = 16;
  private static final double MIN_SHARE_LISTED = 0.02;

  /** Colours closer than this in Oklab look the same. */
  private static final double ALIKE = 0.06;

  private static final class Attractor {
    final double re;
    final double im;
    final int period;
    int pixels;
    int rgb;

    Attractor(double re, double im, int period) {
      this.re = re;
      this.im = im;
      this.period = period;
    }

    /**
     * A sort key on which conjugates and roots of unity do not tie, so rounding errors cannot
     * reorder them.
     */
    double rank() {
      return re + im * ColourWheel.GOLDEN / 64;
    }
  }

  private final ColourWheel wheel;
  private final double tolerance;
  private final boolean mayMove;
  private final Attractor[] known = new Attractor[MAX_KNOWN];
  private int size;
  private int sampled;
  private int latest;
  private boolean overflowed;

  /**
   * Starts with none.
   *
   * @param tolerance points this close are one attractor
   * @param mayMove whether they can differ from pixel to pixel, as in a parameter plane
   */
  Attractors(ColourWheel wheel, double tolerance, boolean mayMove) {
    this.wheel = wheel;
    this.tolerance = tolerance;
    this.mayMove = mayMove;
  }

  /** Counts one sampled pixel. The period is 0 for the limit of a loop that stops. */
  void observe(double re, double im, int period) {
    sampled++;
    if (find(re, im, period) || add(re, im, period)) {
      known[latest].pixels++;
    }
  }

  /** Gives each attractor its colour, once all sampled pixels are observed. */
  void assignColours() {
    List<Attractor> ranked = ranked();
    for (int i = 0; i < size; i++) {
      known[i] = ranked.get(i);
      known[i].rgb = distinctColour(i);
    }
  }

  /** The colour of a point. One that the statistics missed joins the list. */
  int rgb(double re, double im, int period) {
    if (!mayMove && !overflowed) {
      if (find(re, im, period)) {
        return known[latest].rgb;
      }
      if (size < MAX_KNOWN && add(re, im, period)) {
        known[latest].rgb = distinctColour(latest);
        return known[latest].rgb;
      }
    }
    return colour(re, im, period);
  }

  /** The attractors with the largest basins. */
  List<Legend> legends(String title) {
    List<Attractor> largest = ranked();
    largest.removeIf(each -> overflowed && each.pixels < MIN_SHARE_LISTED * sampled);
    largest.sort(Comparator.comparingInt(each -> -each.pixels));
    List<Attractor> listed =
        new ArrayList<>(largest.subList(0, Math.min(largest.size(), MAX_LISTED)));
    listed.sort(Comparator.comparingDouble(Attractor::rank));
    List<Legend.Entry> entries = new ArrayList<>();
    for (Attractor each : listed) {
      entries.add(new Legend.Entry(label(each), each.rgb));
    }
    String note =
        overflowed && mayMove
            ? "The colour follows the attractor as it moves with the parameter."
            : overflowed || listed.size() < size ? "There are more, each with its colour." : "";
    return size == 0 ? List.of() : List.of(new Legend(title, entries, note));
  }

  private List<Attractor> ranked() {
    List<Attractor> ranked = new ArrayList<>();
    for (int i = 0; i < size; i++) {
      ranked.add(known[i]);
    }
    ranked.sort(Comparator.comparingDouble(Attractor::rank));
    return ranked;
  }

  /** Leaves {@link #latest} at the point's attractor, where the next pixel's is likely to be. */
  private boolean find(double re, double im, int period) {
    for (int tried = 0; tried < size; tried++) {
      Attractor each = known[latest];
      double dx = re - each.re;
      double dy = im - each.im;
      if (dx * dx + dy * dy < tolerance * tolerance && period == each.period) {
        return true;
      }
      latest = latest + 1 < size ? latest + 1 : 0;
    }
    return false;
  }

  /** When the list is full, the newcomer takes the place of one that was seen only once. */
  private boolean add(double re, double im, int period) {
    if (!(re * re + im * im < 1e18)) {
      return false;
    }
    overflowed |= size == MAX_KNOWN;
    int place = size < MAX_KNOWN ? size++ : sampled % MAX_KNOWN;
    if (overflowed && known[place].pixels > 1) {
      return false;
    }
    known[place] = new Attractor(re, im, period);
    latest = place;
    return true;
  }

  private int distinctColour(int index) {
    Attractor own = known[index];
    int rgb = colour(own.re, own.im, own.period);
    for (int step = 1; step <= 8 && !mayMove && !overflowed && clashes(index, rgb); step++) {
      rgb = wheel.hue(ColourWheel.turns(own.re + 1, own.im) + step * ColourWheel.GOLDEN);
    }
    return rgb;
  }

  /** Whether an earlier attractor, less than 1 away, looks like this. */
  private boolean clashes(int index, int rgb) {
    for (int i = 0; i < index; i++) {
      double dx = known[i].re - known[index].re;
      double dy = known[i].im - known[index].im;
      if (dx * dx + dy * dy < 0.9 && Oklab.of(rgb).distance(Oklab.of(known[i].rgb)) < ALIKE) {
        return true;
      }
    }
    return false;
  }

  /** Cycles are paler than limits, so that no cycle looks like a root. */
  private int colour(double re, double im, int period) {
    int rgb = wheel.rgb(re, im, period * ColourWheel.GOLDEN);
    return period == 0 ? rgb : Rgb.mix(rgb, Rgb.WHITE, 72);
  }

  private String label(Attractor each) {
    String point = Numbers.format(new Decimal(round(each.re), round(each.im))).replace('-', '−');
    String plain =
        point.startsWith("0+")
            ? point.substring(2)
            : point.startsWith("0−") ? point.substring(1) : point;
    String name = plain.equals("1i") || plain.equals("−1i") ? plain.replace("1", "") : plain;
    return each.period == 0 ? name : "period " + each.period + ", through " + name;
  }

  private BigDecimal round(double part) {
    int places = tolerance > 2e-3 ? 2 : 4;
    return BigDecimal.valueOf(Math.round(part * Math.pow(10, places)), places);
  }
}
