package montel.colour;

import montel.scene.Keys;
import montel.scene.Measure;
import montel.scene.Scene;
import montel.scene.Setup;
import montel.script.Plane;

/**
 * A scene's colour keys, read and checked, with the statistics of the picture that they apply to.
 */
record ColourSettings(
    Colouring colouring,
    Palette palette,
    int bands,
    double hue,
    double density,
    double offset,
    boolean isEqualised,
    TransferFunction transfer,
    boolean hasBasins,
    int interior,
    double epsilon,
    Setup setup,
    SampleStatistics statistics) {

  static ColourSettings of(Scene scene, Setup setup, SampleStatistics statistics) {
    return new ColourSettings(
        scene.get(ColourKeys.COLOURING),
        scene.get(ColourKeys.PALETTE),
        scene.get(ColourKeys.BANDS),
        scene.get(ColourKeys.HUE),
        scene.get(ColourKeys.DENSITY),
        scene.get(ColourKeys.OFFSET),
        scene.get(ColourKeys.EQUALISE),
        scene.get(ColourKeys.TRANSFER),
        scene.get(ColourKeys.BASINS),
        scene.get(ColourKeys.INTERIOR),
        scene.get(Keys.EPSILON).doubleValue(),
        setup,
        statistics);
  }

  boolean isByDistance() {
    return setup.measure() == Measure.DISTANCE;
  }

  /** From 0 far from the set to 1 at the boundary; if eased, slowly at first. */
  ColourScale nearness(boolean isEased) {
    if (isByDistance()) {
      return ColourScale.nearnessByDistance(density);
    }
    return isEqualised
        ? ColourScale.byCount(statistics.low, statistics.distribution())
        : ColourScale.nearnessByCount(statistics, density, isEased);
  }

  ColourWheel wheel() {
    return new ColourWheel(palette, offset);
  }

  /** An orbit that converges slowly stops many times epsilon short of its limit. */
  Attractors attractors() {
    double tolerance = Math.min(0.1, Math.max(1e-3, 50 * epsilon));
    return new Attractors(wheel(), tolerance, setup.plane() == Plane.PARAMETER);
  }
}
