package montel.colour;

import montel.kernel.Samples;

/** Places each pixel that finished on a line, by its smooth count or by its distance. */
final class Scale {
  /** Turns of the palette for each factor of e in the count, far from the least one. */
  private static final double TURNS_PER_E = 0.6;

  /** Where the fitted scale starts: past the palette's darkest, to stand apart from count 0. */
  private static final double FIRST_TURN = 0.02;

  /** The K of k·ln(1 + n/K): up to about this count, colours change in step with it. */
  private static final double KNEE = 19;

  /** The knee goes below this only if even the highest counts would not stand out. */
  private static final double CALM_KNEE = 48;

  /** Bounds the stretch, so that a few whole counts never take up the whole palette. */
  private static final double LEAST_KNEE = 4;

  private final Curve curve;
  private final double start;
  private final double countWeight;
  private final double origin;

  private Scale(Curve curve, double countWeight, double origin) {
    this.curve = curve;
    this.countWeight = countWeight;
    this.origin = origin;
    start = curve.at(0);
  }

  /** The curve is a function of the smooth count's excess over low. */
  static Scale byCount(double low, Curve curve) {
    return new Scale(curve, 1, low + 1);
  }

  /** The curve is a function of the distance to the boundary, in pixel widths. */
  static Scale byDistance(Curve curve) {
    return new Scale(curve, 0, 0);
  }

  /**
   * Turns of the palette: k·ln(1 + n/K), the same in every view whose counts are well spread, so
   * that there colours never move. Counts that crowd together, as they do at depth, are stretched
   * away from the least one, which keeps its colour. The stretch is continuous in the survey.
   */
  static Scale fitted(Survey survey) {
    double anchor = FIRST_TURN + TURNS_PER_E * Math.log(1 + survey.low / KNEE);
    double calm = Math.max(LEAST_KNEE, Math.min(CALM_KNEE, survey.spread(0.99)));
    double knee = Math.min(survey.low + KNEE, Math.max(calm, 0.5 * survey.spread(0.8)));
    return byCount(survey.low, Curve.of(x -> anchor + TURNS_PER_E * Math.log(1 + x / knee)));
  }

  /** Rises from 0 at the least count towards 1 at the boundary; if eased, slowly at first. */
  static Scale depth(Survey survey, double density, boolean isEased) {
    double half = Math.max(5, 1.4 * survey.spread(0.8)) / density;
    return byCount(
        survey.low, Curve.of(x -> saturate(isEased ? square(Math.max(0, x - 1) / half) : 2 * x / half)));
  }

  /** Rises from 0 far from the boundary to 1 on it. */
  static Scale nearness(double density) {
    return byDistance(Curve.of(d -> 1 - saturate(Math.pow(d * density / 4, 0.6))));
  }

  private static double square(double x) {
    return x * x;
  }

  private static double saturate(double x) {
    return x / (1 + x);
  }

  Curve curve() {
    return curve;
  }

  /** The smooth count at which the curve of a scale by count starts. */
  double low() {
    return origin - 1;
  }

  /** A count below the least surveyed one continues the curve by reflection. */
  double at(Samples samples, int i) {
    double x = countWeight * samples.counts[i] - origin + samples.shades[i];
    return x < 0 ? 2 * start - curve.at(-x) : curve.at(x);
  }

  /** The same as a weight for {@link Rgb#mix}, for a scale that runs from 0 to 1. */
  int weight(Samples samples, int i, int most) {
    int weight = (int) (at(samples, i) * most);
    return weight < 0 ? 0 : weight;
  }
}
