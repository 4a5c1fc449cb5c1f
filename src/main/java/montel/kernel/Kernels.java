package montel.kernel;

import montel.base.LruCache;
import montel.ir.Program;
import montel.kernel.simd.Kernel;
import montel.kernel.simd.Stage;
import montel.scene.Setup;
import montel.wasm.WasmHost;

/** Compiles programs to kernels in doubles. Views, limits and parameters are not compiled in. */
public final class Kernels {
  private final WasmHost host;
  private final Runnable beforeCompiling;
  private final LruCache<KernelKey, Compiled> compiled = new LruCache<>(12);

  private record KernelKey(Program program, boolean shortcuts) {}

  private record Compiled(Stage entry, Stage exit, Kernel kernel) {}

  public Kernels(WasmHost host) {
    this(host, () -> {});
  }

  /** Compiling can block for seconds, so the caller is told first. */
  public Kernels(WasmHost host, Runnable beforeCompiling) {
    this.host = host;
    this.beforeCompiling = beforeCompiling;
  }

  /** A sampler for a program that {@link MeasuredProgram} has prepared. It must be closed. */
  public Sampler sampler(Program program, Setup setup, boolean shortcuts) {
    Compiled known = compiled.get(new KernelKey(program, shortcuts), this::compile);
    return new KernelSampler(known.entry, known.exit, known.kernel.start(), host, setup);
  }

  private Compiled compile(KernelKey variant) {
    beforeCompiling.run();
    StageBuilder stages = new StageBuilder(variant.program, variant.shortcuts);
    return new Compiled(stages.entry, stages.exit, new Kernel(stages.graph, host));
  }
}
