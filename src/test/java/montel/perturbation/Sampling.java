package montel.perturbation;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import montel.kernel.Points;
import montel.kernel.Sampler;
import montel.number.Decimal;
import montel.scene.Samples;
import montel.scene.Scene;
import montel.scene.Setup;
import montel.script.Pixel;

/** Shorthands for running samplers. */
final class Sampling {
  static final int SIDE = 200;

  private Sampling() {}

  /** A square view; the settings are keys and values by turns. */
  static Setup setup(String script, String... settings) {
    Map<String, String> entries = new HashMap<>(Map.of("script", script));
    for (int i = 0; i < settings.length; i += 2) {
      entries.put(settings[i], settings[i + 1]);
    }
    return Pixel.setup(new Scene(entries), SIDE, SIDE);
  }

  static Setup setup(String script, List<String> settings) {
    return setup(script, settings.toArray(new String[0]));
  }

  static Setup setup(String script, List<String> settings, Decimal centre, String span) {
    List<String> all = new ArrayList<>(settings);
    all.addAll(List.of("re", centre.re().toString(), "im", centre.im().toString(), "span", span));
    return setup(script, all);
  }

  /** A lattice of pixels over such a view, so many to a side. */
  static Points lattice(int count) {
    Points points = new Points(count * count);
    for (int i = 0; i < count * count; i++) {
      int x = (2 * (i % count) + 1) * SIDE / (2 * count);
      int y = (2 * (i / count) + 1) * SIDE / (2 * count);
      points.add(x + 0.5f, y + 0.5f, i);
    }
    return points;
  }

  static Samples run(Sampler sampler, Points points) {
    Samples results = new Samples(points.size());
    sampler.begin(points, results);
    boolean done = false;
    while (!done) {
      done = sampler.advance();
    }
    return results;
  }

  /** The first rung, with three times the bits that the view seems to need. */
  static Samples exactly(Setup setup, Points points) {
    return run(new ExactSampler(setup, 3 * BigGrid.depth(setup.grid()) + 64, "asked"), points);
  }
}
