package montel.colour;

/**
 * A colour in Björn Ottosson's Oklab space, where equal steps look equal: lightness from 0 to 1,
 * and two axes of chroma.
 */
record Oklab(double lightness, double a, double b) {
  static Oklab of(int rgb) {
    double red = linear(Rgb.part(rgb, 0));
    double green = linear(Rgb.part(rgb, 1));
    double blue = linear(Rgb.part(rgb, 2));
    double l = Math.pow(0.4122214708 * red + 0.5363325363 * green + 0.0514459929 * blue, 1.0 / 3);
    double m = Math.pow(0.2119034982 * red + 0.6806995451 * green + 0.1073969566 * blue, 1.0 / 3);
    double s = Math.pow(0.0883024619 * red + 0.2817188376 * green + 0.6299787005 * blue, 1.0 / 3);
    return new Oklab(
        0.2104542553 * l + 0.7936177850 * m - 0.0040720468 * s,
        1.9779984951 * l - 2.4285922050 * m + 0.4505937099 * s,
        0.0259040371 * l + 0.7827717662 * m - 0.8086757660 * s);
  }

  /** The nearest colour that a screen shows, part by part. */
  int rgb() {
    double l = cube(lightness + 0.3963377774 * a + 0.2158037573 * b);
    double m = cube(lightness - 0.1055613458 * a - 0.0638541728 * b);
    double s = cube(lightness - 0.0894841775 * a - 1.2914855480 * b);
    return Rgb.of(
        gamma(4.0767416621 * l - 3.3077115913 * m + 0.2309699292 * s),
        gamma(-1.2684380046 * l + 2.6097574011 * m - 0.3413193965 * s),
        gamma(-0.0041960863 * l - 0.7034186147 * m + 1.7076147010 * s));
  }

  double distance(Oklab other) {
    double dl = lightness - other.lightness;
    double da = a - other.a;
    double db = b - other.b;
    return Math.sqrt(dl * dl + da * da + db * db);
  }

  private static double cube(double x) {
    return x * x * x;
  }

  private static double linear(double part) {
    return part <= 0.04045 ? part / 12.92 : Math.pow((part + 0.055) / 1.055, 2.4);
  }

  private static double gamma(double light) {
    return light <= 0.0031308 ? 12.92 * light : 1.055 * Math.pow(light, 1 / 2.4) - 0.055;
  }
}
