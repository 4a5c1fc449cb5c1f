package montel.browser;

import montel.deep.DeepZoom;
import montel.ir.Fullness;
import montel.kernel.Kernels;
import montel.kernel.Measured;
import montel.kernel.Sampler;
import montel.scene.Setup;

/** Picks the number type for a view. */
final class Samplers {
  private final Kernels kernels = new Kernels(LinearMemory.INSTANCE);
  private final DeepZoom deep = new DeepZoom(LinearMemory.INSTANCE);

  Sampler open(Setup setup, boolean shortcuts) {
    return DeepZoom.isNeeded(setup)
        ? deep.sampler(setup, shortcuts)
        : kernels.sampler(Measured.program(setup), setup, shortcuts);
  }

  boolean allowsFill(Setup setup) {
    return Fullness.holds(Measured.program(setup));
  }
}
