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
import montel.wasm.InterpretingHost;

/** Shorthands for running samplers. */
final class Sampling {
  static final int SIDE = 200;
  static final String QUADRATIC = "iterate z^2 + c until z escapes.";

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
    return lattice(count, 0.5f);
  }

  /** The same, at another place within each pixel. */
  static Points lattice(int count, float within) {
    Points points = new Points(count * count);
    for (int i = 0; i < count * count; i++) {
      int x = (2 * (i % count) + 1) * SIDE / (2 * count);
      int y = (2 * (i / count) + 1) * SIDE / (2 * count);
      points.add(x + within, y + within, i);
    }
    return points;
  }

  static Samples run(Sampler sampler, Points points) {
    Samples results = new Samples(points.size());
    sampler.begin(points, results);
    finish(sampler);
    return results;
  }

  static void finish(Sampler sampler) {
    boolean done = false;
    while (!done) {
      done = sampler.advance();
    }
  }

  /** As a picture would be computed, with shortcuts. */
  static Samples sample(Tiers tiers, Setup setup, Points points) {
    Sampler sampler = tiers.sampler(setup, true);
    Samples results = run(sampler, points);
    sampler.close();
    return results;
  }

  static Samples sample(Setup setup, Points points) {
    return sample(new Tiers(new InterpretingHost(), () -> {}), setup, points);
  }

  /** The exact tier, from three times the bits that the view seems to need. */
  static Samples exactly(Setup setup, Points points) {
    return run(new ExactSampler(setup, 3 * BigGrid.depth(setup.grid()) + 64, "asked"), points);
  }
}
