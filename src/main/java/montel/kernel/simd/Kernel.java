package montel.kernel.simd;

import java.util.Arrays;
import montel.wasm.WasmHost;

/**
 * A graph of stages, compiled to WebAssembly. It holds no state, so any number of runs can share
 * it.
 */
public final class Kernel {
  /** Equal for kernels of the same code, whose uniform values then have the same places. */
  public final int fingerprint;

  private final WasmHost host;
  private final RunLayout layout;
  private final WasmHost.Export export;

  public Kernel(StageGraph graph, WasmHost host) {
    KernelWriter writer = new KernelWriter(graph);
    this.host = host;
    byte[] module = writer.write();
    fingerprint = Arrays.hashCode(module);
    export = host.instantiate(module, KernelWriter.EXPORT);
    layout = writer.layout();
    graph.stages.forEach(Stage::discardCode);
  }

  /**
   * A uniform value's place for {@link KernelRun#setAt}; negative if the kernel does not read it.
   */
  public int placeOf(Vec uniform) {
    return layout.pool.getOrDefault(uniform, -1);
  }

  /** Starts a run with empty stacks. It must be closed. */
  public KernelRun start() {
    return new KernelRun(host, layout, export);
  }
}
