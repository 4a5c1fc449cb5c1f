package montel.perturbation;

import static montel.perturbation.Sampling.QUADRATIC;
import static org.junit.jupiter.api.Assertions.assertArrayEquals;
import static org.junit.jupiter.api.Assertions.assertEquals;
import static org.junit.jupiter.api.Assertions.assertFalse;
import static org.junit.jupiter.api.Assertions.assertThrows;
import static org.junit.jupiter.api.Assertions.assertTrue;

import java.util.Arrays;
import java.util.List;
import montel.kernel.Points;
import montel.kernel.Sampler;
import montel.perturbation.reference.ReferenceCache;
import montel.perturbation.reference.ReferenceExchange;
import montel.perturbation.reference.ReferenceOrbit;
import montel.scene.Samples;
import montel.scene.Setup;
import montel.wasm.InterpretingHost;
import org.junit.jupiter.api.Test;

/** The life of reference orbits: reuse, extension, eviction and memory. */
class ReferencesTest {
  private static final String MINIBROT =
      "-1.99999999999999999999999999998832138240697504973003855831392087677";

  private final InterpretingHost host = new InterpretingHost();
  private final Tiers tiers = new Tiers(host, () -> {});

  @Test
  void aReferenceServesNearbyViewsAndGivesWayFarOff() {
    draw(QUADRATIC, "0", "1e-40");
    int allocations = host.allocations();
    draw(QUADRATIC, "2e-41", "1e-40");
    draw(QUADRATIC, "1e-43", "1e-42");
    assertEquals(allocations, host.allocations());
    draw(QUADRATIC, "1e-38", "1e-40");
    assertEquals(2 * allocations, host.allocations());
  }

  @Test
  void memoryIsBoundedOverManyViews() {
    draw(QUADRATIC, "0", "1e-40");
    int perReference = host.allocations();
    for (int i = 1; i < 20; i++) {
      draw(QUADRATIC, i + "e-38", "1e-40");
    }
    assertEquals(12 * perReference, host.allocations());
  }

  @Test
  void referencesGoWithTheirProgramsKernels() {
    draw(QUADRATIC, "0", "1e-40");
    int perReference = host.allocations();
    for (int radius = 3; radius < 10; radius++) {
      draw("iterate z^2 + c until z > " + radius + ".", "0", "1e-40");
    }
    assertEquals(4 * perReference, host.allocations());
  }

  /** The host throws if memory is freed twice, and a freed reference throws if it is used. */
  @Test
  void aPictureKeepsItsReferenceWhileOthersEvictIt() {
    Setup setup = view(QUADRATIC, "0", "1e-40", 500);
    Points points = Sampling.lattice(2);
    Sampler sampler = tiers.sampler(setup, true);
    Sampling.run(sampler, points);
    for (int i = 1; i < 15; i++) {
      draw(QUADRATIC, i + "e-38", "1e-40");
    }
    int allocations = host.allocations();
    assertArrayEquals(Sampling.exactly(setup, points).counts, Sampling.run(sampler, points).counts);
    sampler.close();
    assertTrue(host.allocations() < allocations - 1, "its run and its reference are freed");
  }

  /** Each pixel here wants a reference of its own, and the caches hold fewer than that. */
  @Test
  void aBatchMayEvictItsOwnReferences() {
    Setup setup =
        Sampling.setup(
            "iterate exp(z) + c until re(z) > 50.",
            "re",
            "1.5",
            "im",
            "2.2",
            "span",
            "1e-3",
            "iterations",
            "300");
    PerturbedProgram program = new PerturbedProgram(setup, new ReferenceExchange(host), () -> {});
    ReferenceCache shared = new ReferenceCache(1, 0);
    ReferencePicker picker =
        new ReferencePicker(program, setup, new BigGrid(setup.grid(), 128), shared);
    ReferenceOrbit held = picker.at(0, 0, picker.first().spec).retain();
    ReferenceOrbit dropped = picker.at(1, 0, held.spec);
    for (int x = 2; x < 20; x++) {
      picker.at(x, 0, held.spec).step();
    }
    held.step();
    assertThrows(IllegalStateException.class, dropped::step);
    held.release();
    picker.close();
    shared.removeIf(reference -> true);
    assertEquals(0, host.allocations());
  }

  @Test
  void aHigherLimitExtendsTheReference() {
    Points points = Sampling.lattice(3);
    int allocations = 0;
    for (int limit : List.of(60, 115, 400)) {
      Setup setup = view(QUADRATIC, "0", "1e-40", limit);
      assertArrayEquals(
          Sampling.exactly(setup, points).counts, Sampling.sample(tiers, setup, points).counts);
      allocations = allocations == 0 ? host.allocations() : allocations;
      assertEquals(allocations, host.allocations());
    }
  }

  @Test
  void aRoundStartsAgainIfAnotherPictureExtendsItsReference() {
    Setup setup = view(QUADRATIC, "0", "1e-200", 560);
    Points points = Sampling.lattice(24);
    Samples results = new Samples(points.size());
    Sampler sampler = tiers.sampler(setup, true);
    Sampling.run(sampler, Sampling.lattice(1));
    sampler.begin(points, results);
    assertFalse(sampler.advance());
    Sampling.sample(tiers, view(QUADRATIC, "0", "1e-200", 5000), Sampling.lattice(1));
    Sampling.finish(sampler);
    assertArrayEquals(Sampling.sample(setup, points).counts, results.counts);
  }

  private void draw(String script, String re, String span) {
    Setup setup = view(script, re, span, 500);
    Points points = Sampling.lattice(2);
    assertArrayEquals(
        Sampling.exactly(setup, points).counts, Sampling.sample(tiers, setup, points).counts);
  }

  private static Setup view(String script, String re, String span, int limit) {
    return Sampling.setup(script, "re", re, "im", "1", "span", span, "iterations", "" + limit);
  }

  /** Without interior detection, or with a reference of full length, this would take hours. */
  @Test
  void aBillionIterationsEndEarlyInsideAMinibrot() {
    Points points = Sampling.lattice(6);
    Samples samples = Sampling.sample(tiers, minibrot("1000000000"), points);
    assertArrayEquals(Sampling.exactly(minibrot("3000"), points).counts, samples.counts);
    assertTrue(Arrays.stream(samples.tags).filter(tag -> tag == Samples.INTERIOR).count() > 3);
  }

  private static Setup minibrot(String iterations) {
    return Sampling.setup(QUADRATIC, "re", MINIBROT, "span", "8e-59", "iterations", iterations);
  }

  @Test
  void progressSaysHowLongIsLeftAtMost() {
    ReferenceProgress progress = new ReferenceProgress(1000, 0);
    String start = "Computing a reference orbit: 3000 of at most ";
    assertEquals(start + "9000 iterations.", progress.describe(3000, 9000, 1_000_000));
    assertEquals(
        start + "9000 iterations, 6 s left at most.", progress.describe(3000, 9000, 2_000_000_000));
    assertEquals(
        start + "603000 iterations, 10 min left at most.",
        progress.describe(3000, 603_000, 2_000_000_000));
  }

  @Test
  void drawsAtTheLimitOfDepth() {
    // 10^10000 is 2^33219, which takes 17 factors of 2^2000.
    Setup setup =
        Sampling.setup("iterate 2^2000*z until z escapes.", "span", "1e-10000", "iterations", "99");
    assertArrayEquals(
        new int[] {17, 17, 17, 17}, Sampling.sample(tiers, setup, Sampling.lattice(2)).counts);
  }

  @Test
  void aScriptBeyondPerturbationSaysWhyItIsSlow() {
    Setup setup =
        Sampling.setup(QUADRATIC.repeat(9), "im", "1", "span", "1e-20", "iterations", "99");
    Sampler sampler = tiers.sampler(setup, true);
    assertTrue(Sampling.run(sampler, Sampling.lattice(1)).counts[0] > 0);
    assertTrue(sampler.status().contains("more than 8 loops"), sampler.status());
  }
}
