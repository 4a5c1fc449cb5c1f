package montel.perturbation;

import java.util.HashMap;
import java.util.Map;
import montel.kernel.MeasuredProgram;
import montel.perturbation.algebra.SegmentedProgram;
import montel.perturbation.bigfloat.LimbCode;
import montel.perturbation.codegen.PerturbedKernel;
import montel.perturbation.reference.ReferenceOrbit;
import montel.scene.Setup;
import montel.wasm.WasmHost;

/** A program in segments, with its narrow and its wide kernel, each compiled when first wanted. */
class PerturbedProgram {
  final SegmentedProgram segments;
  final WasmHost host;

  private final WasmHost.Export limbCode;
  private final Runnable beforeCompiling;
  private final Map<Boolean, PerturbedKernel> kernels = new HashMap<>();

  PerturbedProgram(Setup setup, WasmHost host, Runnable beforeCompiling) {
    this.beforeCompiling = beforeCompiling;
    beforeCompiling.run();
    limbCode = LimbCode.instantiate(host);
    segments = SegmentedProgram.of(MeasuredProgram.withoutCycles(setup), setup.measure());
    this.host = host;
  }

  PerturbedKernel kernel(boolean isWide) {
    return kernels.computeIfAbsent(
        isWide,
        wide -> {
          beforeCompiling.run();
          return new PerturbedKernel(segments, wide, host, limbCode);
        });
  }

  boolean owns(ReferenceOrbit reference) {
    return kernels.containsValue(reference.kernel);
  }
}
