package montel.kernel.simd;

import montel.wasm.Host;

/** A machine compiled to WebAssembly. It holds no state, so any number of runs can share it. */
public final class Kernel {
  private final Host host;
  private final Layout layout;
  private final Host.Export export;

  public Kernel(Machine machine, Host host) {
    MachineWriter writer = new MachineWriter(machine);
    this.host = host;
    export = host.instantiate(writer.write(), MachineWriter.EXPORT);
    layout = writer.layout();
  }

  /** Starts a run with empty stacks. It must be closed. */
  public Run start() {
    return new Run(host, layout, export);
  }
}
