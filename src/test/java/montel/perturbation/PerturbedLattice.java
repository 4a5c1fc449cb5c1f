package montel.perturbation;

import montel.kernel.Points;
import montel.perturbation.codegen.PerturbedKernel;
import montel.perturbation.reference.ReferenceCache;
import montel.perturbation.reference.ReferenceExchange;
import montel.scene.Setup;
import montel.wasm.InterpretingHost;

/** A lattice of a view's pixels, computed by perturbation whatever its depth. */
final class PerturbedLattice {
  final Comparison comparison;
  final int exactPixels;
  final int addedReferences;

  /** With {@code wide}, the kernel is in floatexp whatever the depth. */
  PerturbedLattice(Setup setup, int side, boolean wide) {
    PerturbedProgram program =
        new PerturbedProgram(setup, new ReferenceExchange(new InterpretingHost()), () -> {}) {
          @Override
          PerturbedKernel kernel(boolean isWide) {
            return super.kernel(wide || isWide);
          }
        };
    PerturbedSampler sampler = new PerturbedSampler(program, setup, true, new ReferenceCache(1, 0));
    Points points = Sampling.lattice(side);
    comparison = new Comparison(setup, points, Sampling.run(sampler, points));
    exactPixels = sampler.exactPixels();
    addedReferences = sampler.addedReferences();
  }
}
