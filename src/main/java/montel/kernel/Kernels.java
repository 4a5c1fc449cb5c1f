package montel.kernel;

import montel.ir.Program;
import montel.ir.Recent;
import montel.kernel.simd.Kernel;
import montel.scene.Setup;
import montel.wasm.Host;

/** Compiles programs to kernels in doubles. Views, limits and parameters are not compiled in. */
public final class Kernels {
  private final Host host;
  private final Recent<Variant, Compiled> compiled = new Recent<>(8);

  private record Variant(Program program, boolean shortcuts) {}

  private record Compiled(Staging staging, Kernel kernel) {}

  public Kernels(Host host) {
    this.host = host;
  }

  /** A sampler for a program that {@link Measured} has prepared. It must be closed. */
  public Sampler sampler(Program program, Setup setup, boolean shortcuts) {
    Compiled known = compiled.get(new Variant(program, shortcuts), this::compile);
    return new KernelSampler(known.staging, known.kernel.start(), host, setup);
  }

  private Compiled compile(Variant variant) {
    Staging staging = new Staging(variant.program, variant.shortcuts);
    return new Compiled(staging, new Kernel(staging.machine, host));
  }
}
