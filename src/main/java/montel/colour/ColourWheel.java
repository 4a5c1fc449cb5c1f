package montel.colour;

/**
 * Gives each complex number a colour: its argument picks a hue, its modulus turns and pales that
 * hue, and 0 is pale. It depends on nothing but the number, so an attractor keeps its colour in
 * every view, and one that moves with the parameter changes colour smoothly.
 */
final class ColourWheel {
  /** Multiples of this many turns stay as far apart as can be. */
  static final double GOLDEN = 0.3819660112501051;

  static final int PALE = 0xF4ECD8;

  private static final Palette HUES =
      Palette.spline(
          "wheel",
          "Wheel",
          "ff5d52 ff8f3f ffc53d b9dc4a 3ed18b 1fc9c4 2bb0f0 3f8cff 6f7bff a56cf5 dc62d8 fa5a96");

  /** Roots a whole number apart differ by 44°; those of the sine by the golden angle. */
  private static final double TWIST = GOLDEN / Math.PI;

  /** How much paler the colour is at moduli 2, 4, 6… than at 1, 3, 5…. */
  private static final double RING_FADE = 0.36;

  /** Within about this radius of 0 the argument is noise, and the hue fades. */
  private static final double PALE_RADIUS = 0.08;

  /**
   * The part of a palette, in turns, that is light enough to be shaded, and where hue 0 is within
   * it.
   */
  private static final double FIRST = 0.14;

  private static final double LENGTH = 0.62;
  private static final double PHASE = 0.46;

  private final int[] table;
  private final boolean usesOwnHues;
  private final double offset;

  /** The default palette is too dark for basins, so for it the wheel has hues of its own. */
  ColourWheel(Palette palette, double offset) {
    usesOwnHues = palette.equals(Palette.BUILT_IN.get(0));
    table = (usesOwnHues ? HUES : palette).table();
    this.offset = offset;
  }

  /** The colour so many turns round. */
  int hue(double turns) {
    double position = turns + offset;
    if (!usesOwnHues) {
      position = FIRST + LENGTH * (position + PHASE - Math.floor(position + PHASE));
    }
    return table[(int) (long) (position * Palette.STEPS) & Palette.STEPS - 1];
  }

  /** A number's colour, its hue turned further by so many turns. */
  int rgb(double re, double im, double turns) {
    double norm = re * re + im * im;
    if (!(norm < 1e18)) {
      return PALE;
    }
    double beyond = Math.sqrt(norm) - 1;
    double ring = beyond < 0 ? 0 : beyond / 2 - (int) (beyond / 2);
    double strength =
        (1 - RING_FADE * 4 * ring * (1 - ring)) * norm / (norm + PALE_RADIUS * PALE_RADIUS);
    return Rgb.between(PALE, hue(turns(re, im) + TWIST * beyond + turns), strength);
  }

  /** The argument in turns, from −½ to ½, to within 3·10⁻⁴: a third of the cost of atan2. */
  static double turns(double re, double im) {
    double x = re < 0 ? -re : re;
    double y = im < 0 ? -im : im;
    double ratio = x < y ? x / y : y / x;
    double t = ratio >= 0 ? ratio : 0;
    double octant = t * (0.125 + (1 - t) * (0.03895 + 0.01055 * t));
    double quadrant = x < y ? 0.25 - octant : octant;
    double half = re < 0 ? 0.5 - quadrant : quadrant;
    return im < 0 ? -half : half;
  }
}
