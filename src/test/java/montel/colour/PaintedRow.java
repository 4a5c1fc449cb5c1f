package montel.colour;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import montel.number.Complex;
import montel.scene.Link;
import montel.scene.Samples;
import montel.scene.Scene;
import montel.script.Pixel;

/** A row of made-up samples, painted. The colours are 0xRRGGBB. */
record PaintedRow(Painter painter, int[] colours) {
  static final int SIZE = 2000;

  private static final String SCRIPT =
      "iterate z^2 - 1 until z escapes. [Up | red]. [black]. [white].";

  /** The keys are as in a link. */
  static PaintedRow of(String keys, Samples samples) {
    return of(keys, samples, SampleStatistics.of(samples, samples.size(), 1));
  }

  static PaintedRow of(String keys, Samples samples, SampleStatistics statistics) {
    Scene scene = Link.read(keys, List.of()).scene().with("script", SCRIPT);
    Painter painter = new Painter(scene, Pixel.setup(scene, samples.size(), 1), statistics);
    int[] colours = new int[samples.size()];
    painter.paint(samples, 0, samples.size(), colours, 0);
    for (int i = 0; i < colours.length; i++) {
      colours[i] = Rgb.swap(colours[i]);
    }
    return new PaintedRow(painter, colours);
  }

  /** Samples with the given smooth counts. */
  static Samples counts(IntToDoubleFunction smooth) {
    Samples samples = new Samples(SIZE);
    for (int i = 0; i < SIZE; i++) {
      double count = smooth.applyAsDouble(i);
      samples.counts[i] = (int) count + 1;
      samples.shades[i] = (float) (count - (int) count);
    }
    return samples;
  }

  /** Smooth counts that rise evenly. */
  static Samples ramp(double low, double high) {
    return counts(i -> low + (high - low) * i / SIZE);
  }

  /**
   * Samples of one count that converge to the points in turn, each a little off as real ones are.
   */
  static Samples settled(List<Complex> points) {
    Samples samples = counts(i -> 5);
    for (int i = 0; i < SIZE; i++) {
      Complex point = points.get(i % points.size());
      samples.tags[i] = Samples.CONVERGED;
      samples.re[i] = (float) (point.re() + 1e-7 * Math.cos(i));
      samples.im[i] = (float) (point.im() + 1e-7 * Math.sin(i));
    }
    return samples;
  }

  static double distance(int a, int b) {
    return Oklab.of(a).distance(Oklab.of(b));
  }

  double lightness(int i) {
    return Oklab.of(colours[i]).lightness();
  }

  double largestStep() {
    double largest = 0;
    for (int i = 1; i < colours.length; i++) {
      largest = Math.max(largest, distance(colours[i - 1], colours[i]));
    }
    return largest;
  }

  /** The least difference between two of the first so many colours. */
  double leastDifference(int count) {
    double least = 1;
    for (int i = 0; i < count; i++) {
      for (int j = 0; j < i; j++) {
        least = Math.min(least, distance(colours[i], colours[j]));
      }
    }
    return least;
  }

  List<String> labels(String title) {
    return painter.legends().stream()
        .filter(legend -> legend.title().equals(title))
        .flatMap(legend -> legend.entries().stream())
        .map(Legend.Entry::label)
        .toList();
  }
}
