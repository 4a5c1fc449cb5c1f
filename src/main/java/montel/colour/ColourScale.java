package montel.colour;

import montel.scene.Samples;

/** Maps each pixel that finished to a number, by its smooth count or by its distance. */
final class ColourScale {
  /** Turns of the palette for each factor of e in the count, far from the least one. */
  private static final double TURNS_PER_E = 0.6;

  /** Where the fitted scale starts: past the palette's darkest, to stand apart from count 0. */
  private static final double FIRST_TURN = 0.02;

  /** The K of k·ln(1 + n/K): up to about this count, colours change in step with it. */
  private static final double KNEE = 19;

  /** K is at least this, unless 99% of the counts lie within a smaller spread. */
  private static final double MAX_KNEE_FLOOR = 48;

  /** Bounds the stretch, so that a few whole counts never take up the whole palette. */
  private static final double MIN_KNEE = 4;

  final LookupTable table;

  /** The smooth count at which the table starts, in two parts, since a float would round it. */
  final int wholeOrigin;

  final float restOfOrigin;

  private final boolean isByCount;

  private ColourScale(LookupTable table, boolean isByCount, double origin) {
    this.table = table;
    this.isByCount = isByCount;
    wholeOrigin = (int) origin;
    restOfOrigin = (float) (origin - wholeOrigin);
  }

  /** The table is a function of the smooth count's excess over low. */
  static ColourScale byCount(double low, LookupTable table) {
    return new ColourScale(table, true, low);
  }

  /** The table is a function of the distance to the boundary, in pixel widths. */
  static ColourScale byDistance(LookupTable table) {
    return new ColourScale(table, false, 0);
  }

  /**
   * Turns of the palette: k·ln(1 + n/K), the same in every view whose counts are well spread, so
   * that there colours never move. Counts that crowd together, as they do at depth, are stretched
   * away from the least one, which keeps its colour. The stretch is continuous in the statistics.
   */
  static ColourScale fitted(SampleStatistics statistics) {
    double anchor = FIRST_TURN + TURNS_PER_E * Math.log(1 + statistics.low / KNEE);
    double floor = Math.max(MIN_KNEE, Math.min(MAX_KNEE_FLOOR, statistics.spread(0.99)));
    double knee = Math.min(statistics.low + KNEE, Math.max(floor, 0.5 * statistics.spread(0.8)));
    return byCount(
        statistics.low, LookupTable.of(x -> anchor + TURNS_PER_E * Math.log(1 + x / knee)));
  }

  /** Rises from 0 at the least count towards 1 at the boundary; if eased, slowly at first. */
  static ColourScale nearnessByCount(SampleStatistics statistics, double density, boolean isEased) {
    double half = Math.max(5, 1.4 * statistics.spread(0.8)) / density;
    return byCount(
        statistics.low,
        LookupTable.of(x -> saturate(isEased ? square(Math.max(0, x - 1) / half) : 2 * x / half)));
  }

  /** Rises from 0 far from the boundary to 1 on it. */
  static ColourScale nearnessByDistance(double density) {
    return byDistance(LookupTable.of(d -> 1 - saturate(Math.pow(d * density / 4, 0.6))));
  }

  private static double square(double x) {
    return x * x;
  }

  private static double saturate(double x) {
    return x / (1 + x);
  }

  /** One more than the table's argument for a sample. */
  float onePlusX(Samples samples, int i) {
    float shade = samples.shades[i];
    return isByCount ? samples.counts[i] - wholeOrigin + (shade - restOfOrigin) : 1 + shade;
  }

  /** A count below the least sampled one continues the function by reflection. */
  double at(Samples samples, int i) {
    double x = onePlusX(samples, i) - 1.0;
    return x < 0 ? 2 * table.at(0) - table.at(-x) : table.at(x);
  }
}
