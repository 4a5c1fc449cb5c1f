package montel.engine;

import montel.base.LruCache;
import montel.ir.Program;
import montel.ir.analysis.FillSafety;
import montel.kernel.MeasuredProgram;
import montel.kernel.Sampler;
import montel.perturbation.Tiers;
import montel.scene.Setup;
import montel.wasm.WasmHost;

/** A worker's kernels and proofs, kept from picture to picture. */
final class Samplers {
  private final Tiers tiers;
  private final LruCache<Program, Boolean> fillSafety = new LruCache<>(8);

  Samplers(WasmHost host, Runnable beforeCompiling) {
    tiers = new Tiers(host, beforeCompiling);
  }

  /** The sampler must be closed. */
  Sampler open(Setup setup, boolean shortcuts) {
    return tiers.sampler(setup, shortcuts);
  }

  boolean allowsFill(Setup setup) {
    return fillSafety.get(MeasuredProgram.program(setup), FillSafety::holds);
  }
}
