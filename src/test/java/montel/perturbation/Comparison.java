package montel.perturbation;

import java.util.ArrayList;
import java.util.List;
import montel.kernel.MeasuredProgram;
import montel.kernel.Points;
import montel.perturbation.algebra.SegmentedProgram;
import montel.perturbation.codegen.PerturbedKernel;
import montel.perturbation.reference.ReferenceCache;
import montel.scene.Samples;
import montel.scene.Setup;
import montel.wasm.InterpretingHost;

/** A lattice of a view's pixels, computed both by perturbation and exactly. */
final class Comparison {
  private static final float NUDGE = 0x1p-9f;

  final Samples exact;
  final Samples perturbed;
  final int exactPixels;
  final int addedReferences;

  private final Setup setup;
  private final Points points;

  Comparison(Setup setup, int side) {
    this(setup, side, false);
  }

  /** With {@code wide}, the kernel has wide exponents whatever the depth. */
  Comparison(Setup setup, int side, boolean wide) {
    this.setup = setup;
    points = Sampling.lattice(side);
    KernelCache workshop =
        new KernelCache(
            SegmentedProgram.of(MeasuredProgram.program(setup)), new InterpretingHost(), () -> {}) {
          @Override
          PerturbedKernel kernel(boolean isWide) {
            return super.kernel(wide || isWide);
          }
        };
    PerturbedSampler sampler =
        new PerturbedSampler(workshop, setup, true, new ReferenceCache(1, 0));
    perturbed = Sampling.run(sampler, points);
    exactPixels = sampler.exactPixels();
    addedReferences = sampler.addedReferences();
    exact = Sampling.exactly(setup, points);
  }

  /** The pixels that differ, but for those whose exact result does not survive a tiny nudge. */
  List<String> faults() {
    List<String> faults = new ArrayList<>();
    for (int i = 0; i < points.size(); i++) {
      if (!agree(perturbed, i, i) && isStable(i)) {
        faults.add(i + ": " + describe(perturbed, i) + ", not " + describe(exact, i));
      }
    }
    return faults;
  }

  /** How many different results the exact pixels have. */
  long variety() {
    List<List<Integer>> results = new ArrayList<>();
    for (int i = 0; i < points.size(); i++) {
      results.add(List.of(exact.counts[i], exact.tags[i]));
    }
    return results.stream().distinct().count();
  }

  private boolean isStable(int pixel) {
    Points around = new Points(2);
    around.add(points.x[pixel] + NUDGE, points.y[pixel] + NUDGE, 0);
    around.add(points.x[pixel] - NUDGE, points.y[pixel], 1);
    Samples nudged = Sampling.exactly(setup, around);
    return agree(nudged, 0, pixel) && agree(nudged, 1, pixel);
  }

  private boolean agree(Samples samples, int slot, int pixel) {
    return samples.counts[slot] == exact.counts[pixel]
        && samples.tags[slot] == exact.tags[pixel]
        && isNear(samples.shades[slot], exact.shades[pixel])
        && isNear(samples.re[slot], exact.re[pixel])
        && isNear(samples.im[slot], exact.im[pixel]);
  }

  private static boolean isNear(float got, float wanted) {
    return !Float.isFinite(wanted) || Math.abs(got - wanted) < 0.02 * (1 + Math.abs(wanted));
  }

  private static String describe(Samples samples, int i) {
    return List.of(
            samples.counts[i], samples.tags[i], samples.shades[i], samples.re[i], samples.im[i])
        .toString();
  }
}
