package montel.perturbation;

import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.List;
import java.util.Optional;
import java.util.Random;
import montel.scene.Setup;
import montel.script.ScriptGenerator;
import org.junit.jupiter.api.Test;

/** Dives into generated scripts, and checks perturbation against big floats. */
class GeneratedDivesTest {
  private static final int SEEDS = 40;
  private static final int SIDE = 4;

  @Test
  void perturbationAgreesWithBigFloats() {
    int varied = 0;
    int exactPixels = 0;
    for (int seed = 0; seed < SEEDS; seed++) {
      Optional<Setup> place = place(seed);
      if (place.isPresent()) {
        PerturbedLattice lattice = new PerturbedLattice(place.get(), SIDE, seed % 3 == 0);
        assertEquals(List.of(), lattice.comparison.faults(), "seed " + seed + ": " + script(seed));
        varied += lattice.comparison.variety() > 1 ? 1 : 0;
        exactPixels += lattice.exactPixels;
      }
    }
    assertTrue(varied > SEEDS / 3, "only " + varied + " views showed an edge");
    assertTrue(exactPixels < SIDE * SIDE, exactPixels + " pixels fell back on big floats");
  }

  static String script(int seed) {
    ScriptGenerator generator = new ScriptGenerator(seed);
    return seed % 4 == 0 ? generator.holomorphicScript() : generator.script();
  }

  /** Half the views are on the very edge of a band, and half show many bands. */
  static Optional<Setup> place(int seed) {
    Random random = new Random(seed * 7919L);
    int digits = 18 + random.nextInt(10);
    String plane = random.nextBoolean() ? "parameter" : "dynamical";
    List<String> settings =
        List.of("plane", plane, "cRe", "-0.1", "cIm", "0.651", "iterations", "200");
    boolean banded = random.nextBoolean();
    return new Dive(Sampling.setup(script(seed), settings), 40 + random.nextInt(110))
        .to(digits, random)
        .map(
            find -> {
              String span = banded ? Float.toString((float) find.bandedSpan()) : "1e-" + digits;
              return Sampling.setup(script(seed), settings, find.centre(), span);
            });
  }
}
