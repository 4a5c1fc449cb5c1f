package montel.platform;

import montel.ir.analysis.FillSafety;
import montel.kernel.Kernels;
import montel.kernel.MeasuredProgram;
import montel.kernel.Sampler;
import montel.perturbation.DeepZoom;
import montel.scene.Setup;

/** Picks the number type for a view. */
final class Samplers {
  private final Kernels kernels = new Kernels(LinearMemory.INSTANCE);
  private final DeepZoom deep = new DeepZoom(LinearMemory.INSTANCE);

  Sampler open(Setup setup, boolean shortcuts) {
    return DeepZoom.isNeeded(setup)
        ? deep.sampler(setup, shortcuts)
        : kernels.sampler(MeasuredProgram.program(setup), setup, shortcuts);
  }

  boolean allowsFill(Setup setup) {
    return FillSafety.holds(MeasuredProgram.program(setup));
  }
}
