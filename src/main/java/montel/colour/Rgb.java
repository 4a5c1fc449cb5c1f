package montel.colour;

import montel.base.InputException;

/** Colours as 0xRRGGBB. */
public final class Rgb {
  public static final int BLACK = 0x000000;
  public static final int WHITE = 0xFFFFFF;

  /** The weight at which {@link #mix} gives its second colour alone. */
  static final int FULL = 256;

  private Rgb() {}

  /** From parts between 0 and 1; others are clamped. */
  public static int of(double red, double green, double blue) {
    return toByte(red) << 16 | toByte(green) << 8 | toByte(blue);
  }

  /** From a hue in turns, and a saturation and a value between 0 and 1. */
  public static int ofHsv(double hue, double saturation, double value) {
    double[] parts = new double[3];
    for (int i = 0; i < 3; i++) {
      double away = hue - i / 3.0;
      double lack = 6 * Math.abs(away - Math.rint(away)) - 1;
      parts[i] = value * (1 - saturation * Math.max(0, Math.min(1, lack)));
    }
    return of(parts[0], parts[1], parts[2]);
  }

  /** Hue, saturation and value, each from 0 to 1. */
  public static double[] toHsv(int rgb) {
    int top = part(rgb, 1) > part(rgb, 0) ? 1 : 0;
    top = part(rgb, 2) > part(rgb, top) ? 2 : top;
    double value = part(rgb, top);
    double next = part(rgb, (top + 1) % 3);
    double last = part(rgb, (top + 2) % 3);
    double range = value - Math.min(next, last);
    return range == 0
        ? new double[] {0, 0, value}
        : new double[] {(1 + top / 3.0 + (next - last) / range / 6) % 1, range / value, value};
  }

  /** Part 0 is red, 1 green and 2 blue; each is between 0 and 1. */
  public static double part(int rgb, int index) {
    return (rgb >> 16 - 8 * index & 0xFF) / 255.0;
  }

  /** Reads six hexadecimal digits, with or without a '#'. */
  public static int parse(String text) {
    String digits = text.trim().substring(text.trim().startsWith("#") ? 1 : 0);
    int rgb = digits.length() == 6 ? 0 : -1;
    for (int i = 0; i < digits.length() && rgb >= 0; i++) {
      rgb = rgb << 4 | Character.digit(digits.charAt(i), 16);
    }
    if (rgb < 0) {
      throw new InputException("a colour in six hexadecimal digits, such as ff8800");
    }
    return rgb;
  }

  /** Six hexadecimal digits. */
  public static String hex(int rgb) {
    return Integer.toHexString(rgb & WHITE | 0x1000000).substring(1);
  }

  /** Exchanges the first and third bytes. */
  public static int swap(int rgb) {
    return (rgb & 0xFF) << 16 | rgb & 0xFF00 | rgb >> 16 & 0xFF;
  }

  /** The colour a fraction of the way from one to another. */
  public static int between(int from, int to, double fraction) {
    return mix(from, to, (int) (fraction * FULL + 0.5));
  }

  /** The same, by a weight from 0 to {@link #FULL}. Red and blue share a multiplication. */
  static int mix(int from, int to, int weight) {
    int rest = FULL - weight;
    int outer = (from & 0xFF00FF) * rest + (to & 0xFF00FF) * weight + 0x800080;
    int middle = (from & 0xFF00) * rest + (to & 0xFF00) * weight + 0x8000;
    return (outer & 0xFF00FF00 | middle & 0xFF0000) >>> 8;
  }

  /** As ImageData holds it: the bytes from the lowest are red, green, blue, 255. */
  static int toPixel(int rgb) {
    return 0xFF000000 | swap(rgb);
  }

  private static int toByte(double part) {
    return part > 0 ? part < 1 ? (int) (part * 255 + 0.5) : 255 : 0;
  }
}
