package montel.kernel.simd;

import montel.wasm.WasmHost;

/**
 * A graph of stages, compiled to WebAssembly. It holds no state, so any number of runs can share
 * it.
 */
public final class Kernel {
  private final WasmHost host;
  private final RunLayout layout;
  private final WasmHost.Export export;

  public Kernel(StageGraph graph, WasmHost host) {
    KernelWriter writer = new KernelWriter(graph);
    this.host = host;
    export = host.instantiate(writer.write(), KernelWriter.EXPORT);
    layout = writer.layout();
    graph.stages.forEach(Stage::discardCode);
  }

  /** Starts a run with empty stacks. It must be closed. */
  public KernelRun start() {
    return new KernelRun(host, layout, export);
  }
}
