package montel.perturbation;

import java.util.HashMap;
import java.util.Map;
import montel.perturbation.algebra.SegmentedProgram;
import montel.perturbation.codegen.PerturbedKernel;
import montel.wasm.WasmHost;

/** A program's plan, with its narrow and its wide kernel, each compiled when first wanted. */
class KernelCache {
  final SegmentedProgram plan;
  final WasmHost host;

  private final Runnable beforeCompiling;
  private final Map<Boolean, PerturbedKernel> kernels = new HashMap<>();

  KernelCache(SegmentedProgram plan, WasmHost host, Runnable beforeCompiling) {
    this.plan = plan;
    this.host = host;
    this.beforeCompiling = beforeCompiling;
  }

  PerturbedKernel kernel(boolean isWide) {
    return kernels.computeIfAbsent(
        isWide,
        wide -> {
          beforeCompiling.run();
          return new PerturbedKernel(plan, wide, host);
        });
  }
}
