package montel.colour;

import java.util.Arrays;
import java.util.List;
import java.util.StringTokenizer;
import montel.base.InputException;

/**
 * A closed loop of evenly spaced colours. A built-in palette passes through its colours on a spline
 * in Oklab; an imported one has enough of them to be joined by straight lines.
 */
public final class Palette {
  public static final int MAX_COLOURS = 1024;

  /** The first is the default. Each starts with the colour of a picture's background. */
  public static final List<Palette> BUILT_IN =
      List.of(
          spline(
              "midnight",
              "Midnight",
              "0a123c 12348a 2470c8 7cc4ec f4f8ee ffd25e f5951f c8461f 7c1c48 331557"),
          spline(
              "ember",
              "Ember",
              "1c0a28 4d1247 9c2146 e2542c fcab3a fff1c2 ecb880 b56d55 71394f 381a38"),
          spline(
              "lagoon",
              "Lagoon",
              "072333 084a58 0e8385 5cc6ab eef7d9 fbc98a f08566 b84866 632c63 232250"),
          spline(
              "orchid",
              "Orchid",
              "1a1040 3d247c 7f42b2 d878c4 ffe6e6 b9e6e0 5cbacd 2f7fb5 224c8c 1a2760"),
          spline(
              "spectrum",
              "Spectrum",
              "3b2a8c 2f62c9 1fa2d6 35c9a0 9fdc5a f7dc4a f99a35 e8503f b92f7a 722a96"),
          spline(
              "accessible",
              "Colour-blind safe",
              "00163a 0b3f7d 3478bd 8fbbe3 f6f4e8 f3d667 cfa227 8a6a1c 463c22 141c2c"),
          spline(
              "print",
              "Print",
              "ffffff f3f3f3 dedede c4c4c4 a8a8a8 8c8c8c 707070 5a5a5a 808080 d0d0d0"));

  /** The length of {@link #table}, a power of two. */
  static final int STEPS = 2048;

  private final String name;
  private final String title;
  private final int[] colours;
  private int[] table = {};

  private Palette(String name, String title, int[] colours) {
    this.name = name;
    this.title = title;
    this.colours = colours;
  }

  /** An imported palette, of 1 to {@link #MAX_COLOURS} colours as 0xRRGGBB. */
  public static Palette of(int[] colours) {
    if (colours.length == 0 || colours.length > MAX_COLOURS) {
      throw new IllegalArgumentException("A palette of " + colours.length + " colours");
    }
    return new Palette("", "Imported", colours.clone());
  }

  static Palette spline(String name, String title, String colours) {
    return new Palette(name, title, parseColours(colours));
  }

  /** Reads what {@link #text} writes. */
  static Palette parse(String text) {
    StringBuilder names = new StringBuilder();
    for (Palette palette : BUILT_IN) {
      if (palette.name.equalsIgnoreCase(text.trim())) {
        return palette;
      }
      names.append(palette.name).append(", ");
    }
    String expected =
        "one of " + names + "or up to " + MAX_COLOURS + " colours such as 000764 ffaa00";
    int[] colours;
    try {
      colours = parseColours(text);
    } catch (InputException e) {
      throw new InputException(expected, e);
    }
    if (colours.length == 0 || colours.length > MAX_COLOURS) {
      throw new InputException(expected);
    }
    return of(colours);
  }

  private static int[] parseColours(String text) {
    StringTokenizer words = new StringTokenizer(text, " ,");
    int[] colours = new int[words.countTokens()];
    for (int i = 0; i < colours.length; i++) {
      colours[i] = Rgb.parse(words.nextToken());
    }
    return colours;
  }

  /** What a menu calls it. */
  public String title() {
    return title;
  }

  /** Its value in a scene: its name, or else its colours. */
  public String text() {
    if (!name.isEmpty()) {
      return name;
    }
    StringBuilder text = new StringBuilder();
    for (int colour : colours) {
      text.append(Rgb.hex(colour)).append(' ');
    }
    return text.toString().trim();
  }

  /** So many colours, as 0xRRGGBB, evenly spaced round the loop. */
  public int[] swatch(int count) {
    Oklab[] knots = new Oklab[name.isEmpty() ? 0 : colours.length];
    for (int i = 0; i < knots.length; i++) {
      knots[i] = Oklab.of(colours[i]);
    }
    int[] swatch = new int[count];
    for (int i = 0; i < count; i++) {
      double position = (double) i * colours.length / count;
      int index = (int) position;
      swatch[i] =
          name.isEmpty()
              ? Rgb.between(colours[index], colours[(index + 1) % colours.length], position - index)
              : onSpline(knots, index, position - index);
    }
    return swatch;
  }

  /** A CSS gradient that shows the palette from left to right. */
  public String css() {
    StringBuilder css = new StringBuilder("linear-gradient(to right");
    for (int colour : swatch(48)) {
      css.append(",#").append(Rgb.hex(colour));
    }
    return css.append(')').toString();
  }

  /** The swatch of {@link #STEPS} colours, made once. */
  int[] table() {
    if (table.length == 0) {
      table = swatch(STEPS);
    }
    return table;
  }

  private static int onSpline(Oklab[] knots, int index, double t) {
    Oklab p = knots[(index + knots.length - 1) % knots.length];
    Oklab q = knots[index];
    Oklab r = knots[(index + 1) % knots.length];
    Oklab s = knots[(index + 2) % knots.length];
    return new Oklab(
            catmullRom(p.lightness(), q.lightness(), r.lightness(), s.lightness(), t),
            catmullRom(p.a(), q.a(), r.a(), s.a(), t),
            catmullRom(p.b(), q.b(), r.b(), s.b(), t))
        .rgb();
  }

  /**
   * The cubic that runs from q at t = 0 to r at t = 1, its slopes set by the neighbours p and s.
   */
  public static double catmullRom(double p, double q, double r, double s, double t) {
    return q + t * (r - p + t * (2 * p - 5 * q + 4 * r - s + t * (3 * (q - r) + s - p))) / 2;
  }

  @Override
  public boolean equals(Object other) {
    return other instanceof Palette palette
        && name.equals(palette.name)
        && Arrays.equals(colours, palette.colours);
  }

  @Override
  public int hashCode() {
    return Arrays.hashCode(colours);
  }
}
