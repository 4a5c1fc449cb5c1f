package montel.engine;

import montel.base.LruCache;
import montel.ir.Program;
import montel.ir.analysis.FillSafety;
import montel.kernel.Kernels;
import montel.kernel.MeasuredProgram;
import montel.kernel.Sampler;
import montel.perturbation.DeepZoom;
import montel.scene.Setup;
import montel.wasm.WasmHost;

/** A worker's kernels and proofs, kept from picture to picture. It picks a view's number type. */
final class Samplers {
  private final Kernels kernels;
  private final DeepZoom deep;
  private final LruCache<Program, Boolean> fillSafety = new LruCache<>(8);

  Samplers(WasmHost host, Runnable beforeCompiling) {
    kernels = new Kernels(host, beforeCompiling);
    deep = new DeepZoom(host, beforeCompiling);
  }

  /** Compiles a kernel if the program has none yet. The sampler must be closed. */
  Sampler open(Setup setup, boolean shortcuts) {
    return DeepZoom.isNeeded(setup)
        ? deep.sampler(setup, shortcuts)
        : kernels.sampler(MeasuredProgram.program(setup), setup, shortcuts);
  }

  boolean allowsFill(Setup setup) {
    return fillSafety.get(MeasuredProgram.program(setup), FillSafety::holds);
  }
}
